/* Seeded aliased lines of every kind against the diamond-exit oracle: no pixel may differ. */
#include "line_oracle.h"
#include "stand_ins.h"

enum { MAX_VERTICES = 20011, EXTENT = SIZE * SUBPIXELS };

enum route { IMMEDIATE, ARRAYS, ELEMENTS, BUFFER, LIST, LIST_OF_ARRAYS, ROUTE_COUNT };

static struct subpixel vertices[MAX_VERTICES];
static float positions[MAX_VERTICES][2];
static struct plane hits;
static struct pen pen;

/* Coarse grids put end points on diamond edges and corners, where only the tie rule decides. */
static int random_grid(void)
{
    static const int grids[] = {1, 16, 64, 64, 128, 128, 256};

    return PICK(grids);
}

static int reflect_into_window(int position)
{
    if (position < 0)
        return -position;
    return position > EXTENT ? 2 * EXTENT - position : position;
}

static struct subpixel random_position(int grid, int low, int high)
{
    const int x = random_int(low / grid, high / grid), y = random_int(low / grid, high / grid);

    return (struct subpixel){x * grid, y * grid};
}

/* Level, upright and diagonal steps are as likely as all others together. */
static struct subpixel random_step(struct subpixel from, int grid, int reach)
{
    struct subpixel step = random_position(grid, -reach, reach);

    switch (random_int(0, 7)) {
    case 0: step.x = 0; break;
    case 1: step.y = 0; break;
    case 2: step.y = step.x; break;
    case 3: step.y = -step.x; break;
    default: break;
    }
    return (struct subpixel){reflect_into_window(from.x + step.x),
                             reflect_into_window(from.y + step.y)};
}

static void make_walk(int count, int grid, int reach_in_pixels)
{
    vertices[0] = random_position(grid, 0, EXTENT);
    for (int i = 1; i < count; i++)
        vertices[i] = random_step(vertices[i - 1], grid, reach_in_pixels * SUBPIXELS);
}

static void make_random_walk(int count)
{
    static const int reaches[] = {1, 2, 6, 30, 120};
    const int grid = random_grid();

    make_walk(count, grid, PICK(reaches));
}

/* Corners on a circle, far enough apart to stay convex on any grid. */
static void make_convex(struct subpixel *corners, int count)
{
    const int grid = random_grid(), radius = random_int(16, 40) * SUBPIXELS;
    const struct subpixel centre = random_position(grid, radius, EXTENT - radius);
    const double turn = (random_int(0, 1) ? 2 : -2) * M_PI / count;
    const double start = random_int(0, 15) * M_PI / 8;

    for (int i = 0; i < count; i++) {
        corners[i].x = centre.x + grid * (int)(radius * cos(start + i * turn) / grid);
        corners[i].y = centre.y + grid * (int)(radius * sin(start + i * turn) / grid);
    }
}

static void choose_pen(int max_width, bool stippled)
{
    static const int factors[] = {1, 1, 1, 2, 3, 5, 7, 16, 256};

    pen = (struct pen){.width = random_int(1, max_width), .factor = 1, .pattern = 0xFFFF};
    /* Widths round to the nearest integer. */
    glLineWidth((float)pen.width + (max_width > 1 ? random_float(-0.45F, 0.45F) : 0));
    set_enabled(GL_LINE_STIPPLE, stippled);
    if (stippled) {
        pen.factor = PICK(factors);
        pen.pattern = random_int(0, 0xFFFF);
        glLineStipple(pen.factor, pen.pattern);
    }
}

static void submit_elements(GLenum mode, int count)
{
    static float reversed[MAX_VERTICES][2];
    static GLushort indices[MAX_VERTICES];

    for (int i = 0; i < count; i++) {
        indices[i] = count - 1 - i;
        memcpy(reversed[indices[i]], positions[i], sizeof positions[i]);
    }
    glVertexPointer(2, GL_FLOAT, 0, reversed);
    glDrawElements(mode, count, GL_UNSIGNED_SHORT, indices);
}

static void submit(enum route route, GLenum mode, int count)
{
    const bool listed = route == LIST || route == LIST_OF_ARRAYS;
    GLuint buffer = 0;

    for (int i = 0; i < count; i++) {
        positions[i][0] = (float)vertices[i].x / SUBPIXELS;
        positions[i][1] = (float)vertices[i].y / SUBPIXELS;
    }
    if (route == BUFFER)
        buffer = use_new_buffer(GL_ARRAY_BUFFER, count * sizeof positions[0], positions);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, buffer ? NULL : positions);
    if (listed)
        glNewList(1, GL_COMPILE);
    if (route == IMMEDIATE || route == LIST)
        draw_2d(mode, count, (const float *)positions);
    else if (route == ELEMENTS)
        submit_elements(mode, count);
    else
        glDrawArrays(mode, 0, count);
    if (listed) {
        glEndList();
        glCallList(1);
    }
    glDeleteBuffers(1, &buffer);
}

static void predict_path(const struct subpixel *path, int count, bool closed)
{
    pen.counter = 0;
    for (int i = 0; i < count - !closed; i++)
        oracle_draw_segment(&hits, &pen, path[i], path[(i + 1) % count]);
}

/* The vertices after which the stipple starts again. */
static int vertices_per_path(GLenum mode, int count)
{
    switch (mode) {
    case GL_LINES: return 2;
    case GL_TRIANGLES: return 3;
    case GL_QUADS: return 4;
    default: return count;
    }
}

static void draw_and_predict(enum route route, GLenum mode, int count)
{
    const int each = vertices_per_path(mode, count);

    submit(route, mode, count);
    for (int first = 0; first + each <= count; first += each)
        predict_path(&vertices[first], each, mode != GL_LINES && mode != GL_LINE_STRIP);
}

static enum route random_route(void)
{
    return (enum route)random_int(0, ROUTE_COUNT - 1);
}

/* Each fragment has a red of one. Adding them up shows a pixel that is drawn twice. */
static void start_scene(int number, bool counting)
{
    set_case("scene %d", number);
    memset(&hits, 0, sizeof hits);
    clear();
    glColor3ub(1, 0, 0);
    glBlendFunc(GL_ONE, GL_ONE);
    set_enabled(GL_BLEND, counting);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
}

static void finish_scene(void)
{
    if (!glIsEnabled(GL_BLEND))
        for (int y = 0; y < SIZE; y++)
            for (int x = 0; x < SIZE; x++)
                hits.at[y][x] = hits.at[y][x] != 0;
    expect_red(&hits, 0);
}

static void compare_walks(GLenum mode, int max_width, bool stippled)
{
    for (int scene = 0; scene < 300; scene++) {
        start_scene(scene, scene % 2);
        for (int i = 0; i < 4; i++) {
            const int count = random_int(2, 12);

            /* Sometimes the state stays, so that batches run on across glEnd. */
            if (i == 0 || random_int(0, 1))
                choose_pen(max_width, stippled);
            make_random_walk(count);
            draw_and_predict(random_route(), mode, count);
        }
        finish_scene();
    }
}

TEST_ALSO_SHADED(solid_segments)
{
    compare_walks(GL_LINES, 1, false);
}

TEST(solid_strips)
{
    compare_walks(GL_LINE_STRIP, 1, false);
}

TEST(stippled_segments)
{
    compare_walks(GL_LINES, 1, true);
}

TEST_ALSO_SHADED(stippled_strips)
{
    compare_walks(GL_LINE_STRIP, 1, true);
}

TEST(stippled_loops)
{
    compare_walks(GL_LINE_LOOP, 1, true);
}

TEST(wide_solid_segments)
{
    compare_walks(GL_LINES, 9, false);
}

TEST_ALSO_SHADED(wide_stippled_strips)
{
    compare_walks(GL_LINE_STRIP, 9, true);
}

TEST(very_wide_stippled_loops)
{
    compare_walks(GL_LINE_LOOP, 64, true);
}

/* Every pair of quarter-pixel positions, with the start in one pixel and the end near it. */
TEST_ALSO_SHADED(every_short_segment_on_a_quarter_pixel_grid)
{
    enum { QUARTER = SUBPIXELS / 4, CELL = 7 * SUBPIXELS, REACH = 8 };

    for (int start = 0; start < 16; start++) {
        int count = 0;

        start_scene(start, true);
        choose_pen(1, false);
        for (int row = 0; row <= 2 * REACH; row++) {
            for (int column = 0; column <= 2 * REACH; column++) {
                const struct subpixel from = {(column + 1) * CELL + start % 4 * QUARTER,
                                              (row + 1) * CELL + start / 4 * QUARTER};

                vertices[count++] = from;
                vertices[count++] = (struct subpixel){from.x + (column - REACH) * QUARTER,
                                                      from.y + (row - REACH) * QUARTER};
            }
        }
        draw_and_predict(IMMEDIATE, GL_LINES, count);
        finish_scene();
    }
}

TEST_ALSO_SHADED(long_primitives_keep_their_stipple_by_every_route)
{
    static const GLenum modes[] = {GL_LINES, GL_LINE_STRIP, GL_LINE_LOOP};

    for (int scene = 0; scene < COUNT(modes) * ROUTE_COUNT; scene++) {
        start_scene(scene, true);
        choose_pen(scene % 4 == 3 ? 3 : 1, true);
        make_walk(MAX_VERTICES, random_grid(), 3);
        draw_and_predict(scene % ROUTE_COUNT, modes[scene / ROUTE_COUNT], MAX_VERTICES);
        finish_scene();
    }
}

TEST(many_short_strips_in_one_batch_each_start_again)
{
    start_scene(0, true);
    choose_pen(1, true);
    for (int strip = 0; strip < 5000; strip++) {
        const int count = random_int(1, 7);

        make_walk(count, random_grid(), 4);
        draw_and_predict(IMMEDIATE, strip % 3 ? GL_LINE_STRIP : GL_LINE_LOOP, count);
    }
    finish_scene();
}

/* Section 3.5.4: the counter starts again with each polygon, but not with each edge. */
TEST_ALSO_SHADED(polygon_outlines)
{
    static const GLenum modes[] = {GL_TRIANGLES, GL_QUADS, GL_POLYGON};

    for (int scene = 0; scene < 600; scene++) {
        const GLenum mode = PICK(modes);
        const int count = mode == GL_POLYGON ? random_int(3, 8) : 12;
        const int each = vertices_per_path(mode, count);

        start_scene(scene, scene % 2);
        choose_pen(scene % 3 ? 1 : 5, true);
        for (int first = 0; first < count; first += each)
            make_convex(&vertices[first], each);
        draw_and_predict(random_route(), mode, count);
        finish_scene();
    }
}

TEST(outline_of_a_polygon_with_very_many_corners)
{
    enum { CORNERS = 6000 };

    for (int route = 0; route < ROUTE_COUNT; route++) {
        start_scene(route, true);
        choose_pen(1, true);
        /* A triangle whose first edge is finely divided. */
        for (int i = 0; i < CORNERS - 1; i++)
            vertices[i] = (struct subpixel){300 + 5 * i, 900 + i};
        vertices[CORNERS - 1] = (struct subpixel){9000, 30000};
        draw_and_predict(route, GL_POLYGON, CORNERS);
        finish_scene();
    }
}

/* Solid, because the specification does not say which edge of these polygons comes first. */
TEST(outlines_of_strips_and_fans_show_every_edge)
{
    for (int scene = 0; scene < 100; scene++) {
        const struct subpixel *v = vertices;

        start_scene(scene, true);
        choose_pen(3, false);
        make_convex(vertices, 6);
        submit(random_route(), GL_TRIANGLE_FAN, 6);
        submit(random_route(), GL_TRIANGLE_STRIP, 6);
        for (int i = 0; i < 4; i++) {
            predict_path((struct subpixel[]){v[0], v[i + 1], v[i + 2]}, 3, true);
            predict_path((struct subpixel[]){v[i + i % 2], v[i + 1 - i % 2], v[i + 2]}, 3, true);
        }
        memcpy(vertices, (struct subpixel[]){v[0], v[5], v[1], v[4], v[2], v[3]}, 6 * sizeof *v);
        submit(random_route(), GL_QUAD_STRIP, 6);
        for (int i = 0; i < 4; i += 2)
            predict_path((struct subpixel[]){v[i], v[i + 1], v[i + 3], v[i + 2]}, 4, true);
        finish_scene();
    }
}

TEST_ALSO_SHADED(hidden_edges_do_not_advance_the_stipple)
{
    for (int scene = 0; scene < 200; scene++) {
        const int count = random_int(3, 8);

        start_scene(scene, true);
        choose_pen(1, true);
        make_convex(vertices, count);
        glBegin(GL_POLYGON);
        for (int i = 0; i < count; i++) {
            const bool boundary = random_int(0, 2) != 0;

            glEdgeFlag(boundary);
            glVertex2f((float)vertices[i].x / SUBPIXELS, (float)vertices[i].y / SUBPIXELS);
            if (boundary)
                oracle_draw_segment(&hits, &pen, vertices[i], vertices[(i + 1) % count]);
        }
        glEnd();
        finish_scene();
    }
}

TEST_ALSO_SHADED(scissored_fragments_advance_the_stipple)
{
    enum { LEFT = 37, BOTTOM = 21, WIDTH = 50, HEIGHT = 71 };

    glScissor(LEFT, BOTTOM, WIDTH, HEIGHT);
    for (int scene = 0; scene < 200; scene++) {
        start_scene(scene, true);
        choose_pen(4, true);
        make_walk(10, random_grid(), 100);
        glEnable(GL_SCISSOR_TEST);
        draw_and_predict(random_route(), GL_LINE_STRIP, 10);
        glDisable(GL_SCISSOR_TEST);
        for (int y = 0; y < SIZE; y++)
            for (int x = 0; x < SIZE; x++)
                if (x < LEFT || x >= LEFT + WIDTH || y < BOTTOM || y >= BOTTOM + HEIGHT)
                    hits.at[y][x] = 0;
        finish_scene();
    }
}

/* Our choice where section 3.4.2 leaves the counter open: as if nothing were clipped. */
TEST_ALSO_SHADED(lines_that_leave_the_window_keep_their_pixels_and_phase)
{
    static const GLenum modes[] = {GL_LINES, GL_LINE_STRIP, GL_LINE_LOOP};

    for (int scene = 0; scene < 400; scene++) {
        const int grid = random_grid(), reach = (scene % 40 ? 150 : 15800) * SUBPIXELS;

        start_scene(scene, true);
        choose_pen(1, true);
        for (int i = 0; i < 6; i++)
            vertices[i] = random_int(0, 2) ? random_position(grid, -reach, EXTENT + reach)
                                           : random_position(grid, 0, EXTENT);
        /* Mirrored about the centre, so that this one crosses the window. */
        vertices[5] = (struct subpixel){EXTENT - vertices[4].x, EXTENT - vertices[4].y};
        const GLenum mode = PICK(modes);
        draw_and_predict(random_route(), mode, 6);
        finish_scene();
    }
}

TEST(wide_lines_that_leave_the_window_keep_their_pixels_and_phase)
{
    for (int scene = 0; scene < 200; scene++) {
        const int grid = random_grid();

        start_scene(scene, true);
        choose_pen(7, true);
        for (int i = 0; i < 6; i++)
            vertices[i] = i % 2 ? random_position(grid, grid, EXTENT - grid)
                                : random_position(grid, -2 * EXTENT, 3 * EXTENT);
        draw_and_predict(random_route(), GL_LINE_LOOP, 6);
        finish_scene();
    }
}

/* Lighting against the equation of section 2.14.1. */
#include "vectors.h"

enum { LIGHT_COUNT = 8, REACH = 16 };
enum { AMBIENT, DIFFUSE, SPECULAR, EMISSION, COLOR_COUNT };
static const GLenum color_names[] = {GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION};

static const double TOLERANCE = 1.0 / 255;

static struct light {
    bool enabled;
    float color[EMISSION][4], position[4], attenuation[3];
    float spot_direction[3], spot_exponent, spot_cutoff;
} lights[LIGHT_COUNT];

static struct material {
    float color[COLOR_COUNT][4], shininess;
} front, back;

static float scene_ambient[4];
static bool local_viewer;

static void choose_light(int index, bool enabled)
{
    struct light *light = &lights[index];
    const GLenum name = GL_LIGHT0 + index;

    light->enabled = enabled;
    set_enabled(name, enabled);
    for (int i = AMBIENT; i <= SPECULAR; i++) {
        random_floats(light->color[i], 4, -0.1F, i == AMBIENT ? 0.2F : 0.7F);
        glLightfv(name, color_names[i], light->color[i]);
    }
    random_floats(light->position, 3, -10, 10);
    light->position[3] = (float)random_int(0, 2);
    glLightfv(name, GL_POSITION, light->position);
    for (int i = 0; i < 3; i++) {
        light->attenuation[i] =
            i ? random_float(0, 0.1F / (float)(i * i * i)) : random_float(0.5F, 1);
        glLightf(name, GL_CONSTANT_ATTENUATION + i, light->attenuation[i]);
    }
    random_floats(light->spot_direction, 3, -3, 3);
    glLightfv(name, GL_SPOT_DIRECTION, light->spot_direction);
    light->spot_exponent = random_int(0, 2) ? random_float(0, 6) : 0;
    glLightf(name, GL_SPOT_EXPONENT, light->spot_exponent);
    light->spot_cutoff = random_int(0, 1) ? random_float(40, 90) : 180;
    glLightf(name, GL_SPOT_CUTOFF, light->spot_cutoff);
}

static void choose_material(struct material *material, GLenum face)
{
    static const float exponents[] = {0, 0.5F, 1, 7.3F, 30, 128};

    for (int i = 0; i < COLOR_COUNT; i++) {
        random_floats(material->color[i], 4, 0, i == EMISSION ? 0.2F : 1);
        glMaterialfv(face, color_names[i], material->color[i]);
    }
    material->shininess = PICK(exponents);
    glMaterialf(face, GL_SHININESS, material->shininess);
}

static void choose_scene(int number)
{
    set_case("scene %d", number);
    view_cube(REACH);
    glEnable(GL_LIGHTING);
    for (int i = 0; i < LIGHT_COUNT; i++)
        choose_light(i, number % 3 ? i == number % LIGHT_COUNT : random_int(0, 1));
    choose_material(&front, GL_FRONT);
    choose_material(&back, GL_BACK);
    random_floats(scene_ambient, 4, 0, 0.3F);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, scene_ambient);
    local_viewer = random_int(0, 1);
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, local_viewer);
}

/* Equations 2.4 and 2.5, multiplied. */
static double reaching_share(const struct light *light, const float to_light[3], double distance)
{
    const float *k = light->attenuation;
    const double share =
        light->position[3] != 0 ? 1 / (k[0] + k[1] * distance + k[2] * distance * distance) : 1;
    float axis[3];

    if (light->spot_cutoff == 180)
        return share;
    memcpy(axis, light->spot_direction, sizeof axis);
    normalize(axis);
    const double cosine = fmax(-dot(to_light, axis, 3), 0);
    if (-dot(to_light, axis, 3) < cos(light->spot_cutoff * M_PI / 180))
        return 0;
    return share * pow(cosine, light->spot_exponent);
}

/* What multiplies the light's ambient, diffuse and specular colours. */
static void find_factors(const struct light *light, const float position[3], const float normal[3],
                         float shininess, double factors[3])
{
    const float w = light->position[3];
    float to_light[3], to_eye[3] = {0, 0, 1}, halfway[3];

    for (int i = 0; i < 3; i++) {
        to_light[i] = w != 0 ? light->position[i] / w - position[i] : light->position[i];
        if (local_viewer)
            to_eye[i] = -position[i];
    }
    const double distance = normalize(to_light);
    normalize(to_eye);
    for (int i = 0; i < 3; i++)
        halfway[i] = to_light[i] + to_eye[i];
    normalize(halfway);

    const double share = light->enabled ? reaching_share(light, to_light, distance) : 0;
    const double facing = fmax(dot(normal, to_light, 3), 0);
    factors[AMBIENT] = share;
    factors[DIFFUSE] = share * facing;
    factors[SPECULAR] = facing > 0 ? share * pow(fmax(dot(normal, halfway, 3), 0), shininess) : 0;
}

static void predict(const struct material *material, const float position[3], const float normal[3],
                    float color[4])
{
    for (int c = 0; c < 3; c++)
        color[c] = material->color[EMISSION][c] + material->color[AMBIENT][c] * scene_ambient[c];
    for (int i = 0; i < LIGHT_COUNT; i++) {
        double factors[3];

        find_factors(&lights[i], position, normal, material->shininess, factors);
        for (int term = AMBIENT; term <= SPECULAR; term++)
            for (int c = 0; c < 3; c++)
                color[c] +=
                    (float)(factors[term] * material->color[term][c] * lights[i].color[term][c]);
    }
    for (int c = 0; c < 3; c++)
        color[c] = clamp_unit(color[c]);
    color[3] = material->color[DIFFUSE][3];
}

/* Sends a vertex that lands in a pixel of its own, and gives the colour due to it. */
static void send_vertex(int pixel, float color[4])
{
    const int column = pixel % 16, row = pixel / 16;
    const float position[3] = {((float)column - 7.5F) / 4, ((float)row - 7.5F) / 4,
                               random_float(-4, -1)};
    float normal[3];

    random_direction(normal);
    predict(&front, position, normal, color);
    glNormal3fv(normal);
    glVertex3fv(position);
}

/* Draws points in one primitive, with a change of state before each, and checks their pixels. */
static void check_points(int scenes, void (*prepare)(int scene), void (*change)(void))
{
    float colors[40][4];

    for (int scene = 0; scene < scenes; scene++) {
        const bool listed = scene % 4 == 3;

        choose_scene(scene);
        if (prepare)
            prepare(scene);
        if (listed)
            glNewList(1, GL_COMPILE);
        glBegin(GL_POINTS);
        for (int i = 0; i < COUNT(colors); i++) {
            if (change)
                change();
            send_vertex(i, colors[i]);
        }
        glEnd();
        if (listed) {
            glEndList();
            glCallList(1);
        }
        for (int i = 0; i < COUNT(colors); i++)
            expect_pixel(56 + i % 16, 56 + i / 16, colors[i], 1.5);
        glDisable(GL_COLOR_MATERIAL);
    }
}

TEST(random_lights_and_materials)
{
    check_points(200, NULL, NULL);
}

static void change_material_sometimes(void)
{
    if (random_int(0, 1))
        choose_material(&front, GL_FRONT_AND_BACK);
}

TEST(materials_change_between_begin_and_end)
{
    check_points(40, NULL, change_material_sometimes);
    for (int i = 0; i < COLOR_COUNT; i++) {
        float color[4] = {0};

        glGetMaterialfv(GL_FRONT, color_names[i], color);
        expect_floats(color, front.color[i], 4, 1e-6);
    }
}

static GLenum tracked_face, tracked_color;

static void start_tracking(int scene)
{
    static const GLenum faces[] = {GL_FRONT, GL_BACK, GL_FRONT_AND_BACK};

    tracked_face = faces[scene % 3];
    tracked_color = scene % 5 == COLOR_COUNT ? GL_AMBIENT_AND_DIFFUSE : color_names[scene % 5];
    glColorMaterial(tracked_face, tracked_color);
    glEnable(GL_COLOR_MATERIAL);
}

static void change_color(void)
{
    float color[4];

    random_floats(color, 4, 0, 1);
    glColor4fv(color);
    for (int i = 0; i < COLOR_COUNT && tracked_face != GL_BACK; i++)
        if (color_names[i] == tracked_color ||
            (tracked_color == GL_AMBIENT_AND_DIFFUSE && i <= DIFFUSE))
            memcpy(front.color[i], color, sizeof color);
}

TEST(materials_track_the_colour)
{
    check_points(60, start_tracking, change_color);
}

static void expect_front_material(GLenum name, const float expected[4])
{
    float color[4] = {0};

    glGetMaterialfv(GL_FRONT, name, color);
    expect_floats(color, expected, 4, 1e-6);
}

/* Section 2.14.3 */
TEST(tracking_starts_at_once_and_its_changes_are_permanent)
{
    glColor4fv(RED);
    glEnable(GL_COLOR_MATERIAL);
    expect_front_material(GL_AMBIENT, RED);
    glColor4fv(GREEN);
    glColorMaterial(GL_FRONT, GL_SPECULAR);
    expect_front_material(GL_SPECULAR, GREEN);
    glColor4fv(BLUE);
    glDisable(GL_COLOR_MATERIAL);
    glColor4fv(WHITE);
    expect_front_material(GL_DIFFUSE, GREEN);
    expect_front_material(GL_SPECULAR, BLUE);
}

TEST(back_faces_use_the_back_material_and_the_reversed_normal_when_two_sided)
{
    static const float centre[3] = {0.125F, 0.125F, -2};

    glShadeModel(GL_FLAT);
    for (int scene = 0; scene < 96; scene++) {
        const bool two_sided = scene & 1, clockwise = scene & 2, front_is_clockwise = scene & 4;
        const bool shows_back = two_sided && clockwise != front_is_clockwise;
        float normal[3], color[4];

        choose_scene(scene);
        glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, two_sided);
        glFrontFace(front_is_clockwise ? GL_CW : GL_CCW);
        glPolygonMode(GL_FRONT_AND_BACK, GL_POINT + scene / 8 % 3);
        random_direction(normal);
        glNormal3fv(normal);
        clear();
        glBegin(GL_TRIANGLES);
        glVertex3f(clockwise ? -5 : 5, 0.125F, -2);
        glVertex3f(0.125F, 5, -2);
        glVertex3fv(centre);
        glEnd();
        for (int i = 0; i < 3 && shows_back; i++)
            normal[i] = -normal[i];
        predict(shows_back ? &back : &front, centre, normal, color);
        if (scene / 8 % 3 == 2)
            expect_pixel(clockwise ? 62 : 66, 66, color, 1.5);
        else if (scene / 8 % 3 == 1)
            expect_pixel(64, 70, color, 1.5);
        else /* flat shading leaves every corner the colour of the last */
            expect_pixel(64, 64, color, 1.5);
    }
}

TEST(a_light_is_placed_by_the_matrix_at_the_time_of_the_call)
{
    float position[4] = {0}, direction[3] = {0};

    glTranslatef(1, 2, 3);
    glRotatef(90, 0, 0, 1);
    glLightfv(GL_LIGHT3, GL_POSITION, FLOATS(2, 0, 0, 1));
    glLightfv(GL_LIGHT3, GL_SPOT_DIRECTION, FLOATS(1, 0, 0));
    glLoadIdentity();
    glGetLightfv(GL_LIGHT3, GL_POSITION, position);
    glGetLightfv(GL_LIGHT3, GL_SPOT_DIRECTION, direction);
    expect_floats(position, FLOATS(1, 4, 3, 1), 4, 1e-5);
    expect_floats(direction, FLOATS(0, 1, 0), 3, 1e-5);
}

/* The first light shines along z, and the material passes all of it: red is the normal's z. */
static float lit_normal_z(void)
{
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glMaterialfv(GL_FRONT, GL_AMBIENT, BLACK);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, WHITE);
    return feed_point(FLOATS(1, 1, 0)).color[0];
}

/* Section 2.11.3 */
TEST(normals_are_transformed_then_rescaled_or_normalized)
{
    glNormal3f(0, 0.3F, 0.4F);
    glScalef(2, 2, 2);
    expect_near(lit_normal_z(), 0.2, TOLERANCE);
    glEnable(GL_RESCALE_NORMAL);
    expect_near(lit_normal_z(), 0.4, TOLERANCE);
    glEnable(GL_NORMALIZE);
    expect_near(lit_normal_z(), 0.8, TOLERANCE);
    /* The inverse transpose takes the normal to a multiple of (0, 0.3, 0.225). */
    glScalef(1, 9, 16);
    expect_near(lit_normal_z(), 0.6, TOLERANCE);
}

TEST(a_separate_specular_colour_is_added_after_texturing)
{
    use_solid_texture(GL_RGB8, FLOATS(0.2F, 0.2F, 0.2F, 1));
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glMaterialfv(GL_FRONT, GL_AMBIENT, BLACK);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(0.5F, 0.5F, 0, 1));
    glMaterialfv(GL_FRONT, GL_SPECULAR, FLOATS(0.5F, 0, 0.5F, 1));
    glSecondaryColor3f(0, 1, 0); /* lighting replaces it */
    fill_window();
    expect_pixel(3, 3, FLOATS(0.2F, 0.1F, 0.1F, 1), 2);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    fill_window();
    expect_pixel(3, 3, FLOATS(0.6F, 0.1F, 0.5F, 1), 2);
}

/* Section 3.9 */
TEST(without_lighting_the_secondary_colour_needs_the_colour_sum)
{
    glColor4f(0.2F, 0.8F, 0, 0.4F);
    glSecondaryColor3f(0.4F, 0.4F, 0.4F);
    fill_window();
    expect_pixel(3, 3, FLOATS(0.2F, 0.8F, 0, 0.4F), 1);
    glEnable(GL_COLOR_SUM);
    fill_window();
    expect_pixel(3, 3, FLOATS(0.6F, 1, 0.4F, 0.4F), 1);
}

/* ARB_seamless_cube_map, against a filter that finds its texels by their directions. */
#include "stored_formats.h"
#include "targets.h"

enum { MAX_SIDE = 6, FACES = 6 };

static int side;
static float texels[FACES][MAX_SIDE * MAX_SIDE][4];

/* Table 3.19, backwards: s and t run from -1 to 1. */
static void direction_of(int face, double s, double t, double out[3])
{
    const double directions[FACES][3] = {{1, -t, -s}, {-1, -t, s}, {s, 1, t},
                                         {s, -1, -t}, {s, -t, 1},  {-s, -t, -1}};

    memcpy(out, directions[face], sizeof directions[face]);
}

static double centre_of(int index)
{
    return (2 * index + 1.0) / side - 1;
}

/* A texel off the face is the one of another face whose centre is nearest to it, once it has been
 * folded over the edge. */
static const float *texel_at(int face, int x, int y)
{
    const float *nearest = NULL;
    double wanted[3], least = INFINITY;

    if (x >= 0 && x < side && y >= 0 && y < side)
        return texels[face][y * side + x];
    direction_of(face, centre_of(x), centre_of(y), wanted);
    for (int i = 0; i < FACES * side * side; i++) {
        const int other = i / (side * side), texel = i % (side * side);
        double centre[3], distance = 0;

        direction_of(other, centre_of(texel % side), centre_of(texel / side), centre);
        for (int axis = 0; axis < 3; axis++)
            distance += pow(centre[axis] - wanted[axis], 2);
        if (other != face && distance < least) {
            least = distance;
            nearest = texels[other][texel];
        }
    }
    return nearest;
}

static void filter(int face, double s, double t, double color[4])
{
    const double u = (s + 1) / 2 * side - 0.5, v = (t + 1) / 2 * side - 0.5;
    double weights[4], shared = 0;

    for (int tap = 0; tap < 4; tap++) {
        const int x = (int)floor(u) + tap % 2, y = (int)floor(v) + (tap >> 1);

        weights[tap] = (1 - fabs(u - x)) * (1 - fabs(v - y));
        if ((x < 0 || x == side) && (y < 0 || y == side)) {
            shared = weights[tap] / 3;
            weights[tap] = NAN;
        }
    }
    for (int tap = 0; tap < 4; tap++)
        for (int c = 0; c < 4 && !isnan(weights[tap]); c++)
            color[c] += (weights[tap] + shared) *
                        texel_at(face, (int)floor(u) + tap % 2, (int)floor(v) + (tap >> 1))[c];
}

static void load_cube(GLenum format)
{
    use_new_texture(GL_TEXTURE_CUBE_MAP);
    set_filters(GL_TEXTURE_CUBE_MAP, GL_LINEAR, GL_LINEAR);
    for (int face = 0; face < FACES; face++) {
        random_colors(texels[face][0], 4 * side * side);
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, (GLint)format, side, side, 0,
                     GL_RGBA, GL_FLOAT, texels[face]);
    }
}

static void compare_directions(GLenum format, double tolerance)
{
    glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    for (side = 1; side <= MAX_SIDE; side++) {
        double colors[SIZE][4] = {0};

        load_cube(format);
        for (int x = 0; x < SIZE; x++) {
            const double s = random_float(-0.999F, 0.999F), t = random_float(-0.999F, 0.999F);
            double direction[3];

            direction_of(x % FACES, s, t, direction);
            glTexCoord3dv(direction);
            glRecti(x, 0, x + 1, 1);
            filter(x % FACES, s, t, colors[x]);
        }
        for (int x = 0; x < SIZE; x++) {
            set_case("side %d, sample %d", side, x);
            expect_float_pixel(x, 0, colors[x], tolerance);
        }
    }
}

TEST(edges_and_corners_take_texels_of_the_next_faces)
{
    compare_directions(GL_RGBA8, 0.51 / 255);
    draw_to_floats();
    compare_directions(GL_RGBA32F, 4e-6);
}

TEST(the_switch_alone_decides_between_seams_and_wrap_modes)
{
    side = 2;
    load_cube(GL_RGBA8);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexCoord3f(1, 0.5F, 0.999F);
    glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    glRecti(0, 0, 1, 1);
    glDisable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    glRecti(1, 0, 2, 1);
    for (int c = 0; c < 4; c++)
        expect_near(read_value(GL_RED + c, 0, 0), (texels[0][0][c] + texels[4][1][c]) / 2,
                    1.0 / 255);
    expect_pixel(1, 0, texels[0][0], 0);
}

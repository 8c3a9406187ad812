/* Wrap modes, borders, filters and mipmaps against the equations of sections 3.8.7 to 3.8.9. */
#include "shading.h"
#include "stored_formats.h"
#include "targets.h"

enum { MAX_LEVELS = 5, MAX_SIDE = 18 };

static struct {
    GLenum target, wrap[3], minify, magnify;
    int dimensions, size[3], border, base_level, last_level;
    float border_color[4];
    float texels[MAX_LEVELS][MAX_SIDE * MAX_SIDE * MAX_SIDE][4];
    const struct stored_format *format;
    GLint swizzle[4];
    bool is_any_format; /* or else GL_RGBA8 without a swizzle, drawn to the window */
} texture;

/* Without the border. */
static int level_size(int level, int axis)
{
    return texture.size[axis] >> level ? texture.size[axis] >> level : 1;
}

static int border_along(int axis)
{
    return axis < texture.dimensions ? texture.border : 0;
}

static int stored_size(int level, int axis)
{
    return level_size(level, axis) + 2 * border_along(axis);
}

static void load_level(int level)
{
    const int w = stored_size(level, 0), h = stored_size(level, 1), d = stored_size(level, 2);
    const GLint format = (GLint)texture.format->name;
    float *texels = texture.texels[level][0];

    for (int i = 0; i < 4 * w * h * d; i++)
        texels[i] = random_stored(texture.format->coding);
    if (texture.dimensions == 1)
        glTexImage1D(texture.target, level, format, w, texture.border, GL_RGBA, GL_FLOAT, texels);
    else if (texture.dimensions == 2)
        glTexImage2D(texture.target, level, format, w, h, texture.border, GL_RGBA, GL_FLOAT,
                     texels);
    else
        glTexImage3D(texture.target, level, format, w, h, d, texture.border, GL_RGBA, GL_FLOAT,
                     texels);
}

static void choose_parameters(bool rectangle)
{
    /* A rectangle texture may have only the first three wrap modes and two filters. */
    static const GLenum wraps[] = {GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_REPEAT,
                                   GL_MIRRORED_REPEAT};
    static const GLenum filters[] = {GL_NEAREST,
                                     GL_LINEAR,
                                     GL_NEAREST_MIPMAP_NEAREST,
                                     GL_LINEAR_MIPMAP_NEAREST,
                                     GL_NEAREST_MIPMAP_LINEAR,
                                     GL_LINEAR_MIPMAP_LINEAR};
    static const GLenum wrap_names[] = {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R};

    for (int axis = 0; axis < 3; axis++) {
        texture.wrap[axis] = wraps[random_int(0, rectangle ? 2 : 4)];
        glTexParameteri(texture.target, wrap_names[axis], (GLint)texture.wrap[axis]);
    }
    texture.minify = filters[random_int(0, rectangle ? 1 : 5)];
    texture.magnify = filters[random_int(0, 1)];
    set_filters(texture.target, texture.minify, texture.magnify);
    random_colors(texture.border_color, 4);
    glTexParameterfv(texture.target, GL_TEXTURE_BORDER_COLOR, texture.border_color);

    static const GLint sources[] = {GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA, GL_ZERO, GL_ONE};
    const bool swizzles = texture.is_any_format && random_int(0, 1);
    for (int c = 0; c < 4; c++)
        texture.swizzle[c] = swizzles ? PICK(sources) : sources[c];
    glTexParameteriv(texture.target, GL_TEXTURE_SWIZZLE_RGBA, texture.swizzle);
}

static void choose_texture(GLenum target, int dimensions, int border, bool power_of_two)
{
    const bool rectangle = target == GL_TEXTURE_RECTANGLE_ARB;

    texture.format = texture.is_any_format ? &PICK(stored_formats) : &stored_formats[0];
    texture.target = target;
    texture.dimensions = dimensions;
    texture.border = border;
    texture.base_level = texture.last_level = 0;
    for (int axis = 0; axis < 3; axis++) {
        const int size = power_of_two ? 1 << random_int(0, 4) : random_int(1, 16);

        texture.size[axis] = axis < dimensions ? size : 1;
        while (!rectangle && texture.size[axis] >> (texture.last_level + 1))
            texture.last_level++;
    }
    use_new_texture(target);
    for (int level = 0; level <= texture.last_level; level++)
        load_level(level);
    choose_parameters(rectangle);
    if (texture.last_level >= 2 && random_int(0, 3) == 0) {
        glTexParameteri(target, GL_TEXTURE_BASE_LEVEL, ++texture.base_level);
        glTexParameteri(target, GL_TEXTURE_MAX_LEVEL, --texture.last_level);
    }
}

/* Section 3.8.7, with the result in texels. */
static double wrap_coordinate(GLenum mode, double s, int size)
{
    const double fraction = s - floor(s);

    switch (mode) {
    case GL_REPEAT: return fraction * size;
    case GL_CLAMP: return fmin(fmax(s, 0), 1) * size;
    case GL_CLAMP_TO_BORDER: return fmin(fmax(s * size, -0.5), size + 0.5);
    case GL_MIRRORED_REPEAT: s = fmod(floor(s), 2) == 0 ? fraction : 1 - fraction; break;
    default: break;
    }
    return fmin(fmax(s * size, 0.5), size - 0.5);
}

static double fetch(int level, const int position[3], int component)
{
    int offset = 0;

    for (int axis = 2; axis >= 0; axis--) {
        const int stored = position[axis] + border_along(axis);

        if (stored < 0 || stored >= stored_size(level, axis))
            return texture.border_color[component];
        offset = offset * stored_size(level, axis) + stored;
    }
    const double value = texture.texels[level][offset][component];
    return texture.format->coding == SRGB_8 && component < 3 ? srgb_to_linear(value) : value;
}

/* Sets one of the two texels that the filter takes along an axis, and returns its weight. */
static double choose_texel(int level, int axis, float s, bool linear, bool upper, int *index)
{
    const int size = level_size(level, axis);
    const double u = wrap_coordinate(texture.wrap[axis], s, size);

    if (!linear) {
        *index = u == size ? size - 1 : (int)floor(u);
        return !upper;
    }
    *index = (int)floor(u - 0.5) + upper;
    if (texture.wrap[axis] == GL_REPEAT)
        *index = (*index + size) % size;
    const double alpha = u - 0.5 - floor(u - 0.5);
    return upper ? alpha : 1 - alpha;
}

static void add_level(int level, bool linear, const float str[3], double share, double color[4])
{
    for (int corner = 0; corner < 1 << texture.dimensions; corner++) {
        int position[3] = {0};
        double weight = share;

        for (int axis = 0; axis < 3 && axis < texture.dimensions; axis++)
            weight *=
                choose_texel(level, axis, str[axis], linear, corner >> axis & 1, &position[axis]);
        for (int c = 0; c < 4; c++)
            color[c] += weight * fetch(level, position, c);
    }
}

static void expect_filtered(int x, int y, const double filtered[4])
{
    double rgba[4];

    for (int c = 0; c < 4; c++)
        rgba[c] = texture.swizzle[c] >= GL_RED ? sampled_component(texture.format->base, filtered,
                                                                   texture.swizzle[c] - GL_RED)
                                               : texture.swizzle[c] == GL_ONE;
    if (texture.is_any_format)
        expect_float_pixel(x, y, rgba, texture.format->coding == FIXED_8 ? 2.5 / 255 : 6e-6);
    else
        expect_pixel(x, y, FLOATS(rgba[0], rgba[1], rgba[2], rgba[3]), 2.5);
}

static void expect_sample(int x, int y, const float str[3], double lambda)
{
    const GLenum filter = texture.minify;
    const bool nearest_in_mipmap =
        filter == GL_NEAREST_MIPMAP_NEAREST || filter == GL_NEAREST_MIPMAP_LINEAR;
    const bool linear = filter != GL_NEAREST && !nearest_in_mipmap;
    const double level = fmin(texture.base_level + lambda, texture.last_level);
    double color[4] = {0};

    if (lambda <= (texture.magnify == GL_LINEAR && nearest_in_mipmap ? 0.5 : 0)) {
        add_level(texture.base_level, texture.magnify == GL_LINEAR, str, 1, color);
    } else if (filter == GL_NEAREST || filter == GL_LINEAR) {
        add_level(texture.base_level, linear, str, 1, color);
    } else if (filter == GL_NEAREST_MIPMAP_NEAREST || filter == GL_LINEAR_MIPMAP_NEAREST) {
        add_level((int)ceil(level + 0.5) - 1, linear, str, 1, color);
    } else {
        add_level((int)floor(level), linear, str, 1 - (level - floor(level)), color);
        add_level((int)ceil(level), linear, str, level - floor(level), color);
    }
    set_case("format 0x%x, size %dx%dx%d, border %d, levels %d to %d, wrap 0x%x 0x%x 0x%x, filters "
             "0x%x 0x%x, "
             "at %g %g %g, lambda %g",
             texture.format->name, texture.size[0], texture.size[1], texture.size[2],
             texture.border, texture.base_level, texture.last_level, texture.wrap[0],
             texture.wrap[1], texture.wrap[2], filter, texture.magnify, str[0], str[1], str[2],
             lambda);
    expect_filtered(x, y, color);
}

/* An odd number of 128ths is on no texel boundary, at any size up to 16. */
static float random_coordinate(void)
{
    return (float)(2 * (random_int(0, 1) ? random_int(-8, 72) : random_int(-160, 200)) + 1) / 128;
}

/* Single fragments, with the level of detail held between equal bounds. */
static void compare_samples(GLenum target, int dimensions, int border, bool power_of_two)
{
    for (int scene = 0; scene < 150; scene++) {
        const float lambda = (float)(2 * random_int(-4, 16) + 1) / 8;
        float coordinates[16][3];

        choose_texture(target, dimensions, border, power_of_two);
        glTexParameterf(target, GL_TEXTURE_MIN_LOD, lambda);
        glTexParameterf(target, GL_TEXTURE_MAX_LOD, lambda);
        for (int i = 0; i < COUNT(coordinates); i++) {
            float given[3];

            for (int axis = 0; axis < 3; axis++) {
                given[axis] = coordinates[i][axis] = random_coordinate();
                if (target == GL_TEXTURE_RECTANGLE_ARB)
                    given[axis] *= (float)texture.size[axis];
            }
            glTexCoord4f(2 * given[0], 2 * given[1], 2 * given[2], 2);
            glRecti(i, 0, i + 1, 1);
        }
        for (int i = 0; i < COUNT(coordinates); i++)
            expect_sample(i, 0, coordinates[i], lambda);
    }
}

TEST(one_dimension)
{
    compare_samples(GL_TEXTURE_1D, 1, 0, true);
}

TEST(two_dimensions)
{
    compare_samples(GL_TEXTURE_2D, 2, 0, true);
}

TEST(three_dimensions)
{
    compare_samples(GL_TEXTURE_3D, 3, 0, true);
}

TEST(border_texels)
{
    compare_samples(GL_TEXTURE_1D, 1, 1, true);
    compare_samples(GL_TEXTURE_2D, 2, 1, true);
    compare_samples(GL_TEXTURE_3D, 3, 1, true);
}

TEST(sizes_that_are_not_powers_of_two)
{
    compare_samples(GL_TEXTURE_2D, 2, 0, false);
    compare_samples(GL_TEXTURE_2D, 2, 1, false);
    compare_samples(GL_TEXTURE_3D, 3, 0, false);
}

TEST(rectangles)
{
    compare_samples(GL_TEXTURE_RECTANGLE_ARB, 2, 0, false);
}

/* A shader shows all four components, whatever the base format. sRGB is decoded before filtering.
 */
TEST(every_format_is_filtered_at_its_own_precision_and_then_swizzled)
{
    draw_to_floats();
    texture.is_any_format = true;
    use_shaders(NULL, GLSL(uniform sampler1D image;
                           void main() { gl_FragColor = texture1DProj(image, gl_TexCoord[0]); }));
    compare_samples(GL_TEXTURE_1D, 1, 0, false);
    use_shaders(NULL, GLSL(uniform sampler2D image;
                           void main() { gl_FragColor = texture2DProj(image, gl_TexCoord[0]); }));
    compare_samples(GL_TEXTURE_2D, 2, 0, true);
    compare_samples(GL_TEXTURE_2D, 2, 0, false);
    compare_samples(GL_TEXTURE_2D, 2, 1, false);
    use_shaders(NULL, GLSL(uniform sampler3D image;
                           void main() { gl_FragColor = texture3DProj(image, gl_TexCoord[0]); }));
    compare_samples(GL_TEXTURE_3D, 3, 0, false);
    texture.is_any_format = false;
}

/* With s along x and t along y, equation 3.17 leaves only one derivative to choose. */
TEST(polygons_take_the_level_of_detail_from_their_scale_bias_and_bounds)
{
    for (int scene = 0; scene < 300; scene++) {
        const float step = (float)(1 << random_int(0, 4)) / 32, start = 1.0F / 128 - 0.25F;
        const float bias = (float)(2 * random_int(-4, 4) + 1) / 8;
        const float lowest = scene % 3 ? -1000 : 0.75F, highest = scene % 5 ? 1000 : 1.25F;

        choose_texture(GL_TEXTURE_2D, 2, 0, true);
        glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, bias - 0.5F);
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, 0.5F);
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, lowest);
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_LOD, highest);
        draw_textured_square(32, start, start, start + 32 * step, start + 32 * step);

        const int base = texture.base_level;
        const double rho = step * fmax(level_size(base, 0), level_size(base, 1));
        for (int i = 0; i < 32; i += 3) {
            const int x = i, y = i * 7 % 32;

            expect_sample(x, y, FLOATS(start + (x + 0.5F) * step, start + (y + 0.5F) * step, 0),
                          fmin(fmax(log2(rho) + bias, lowest), highest));
        }
    }
}

/* Equation 3.6 */
TEST(coordinates_are_interpolated_in_perspective_and_divided_by_q)
{
    for (int scene = 0; scene < 30; scene++) {
        const float w = scene % 3 == 0 ? 1 : 4, q = scene % 3 == 1 ? 1 : 0.5F;

        choose_texture(GL_TEXTURE_2D, 2, 0, true);
        set_filters(GL_TEXTURE_2D, texture.minify = GL_LINEAR, texture.magnify = GL_LINEAR);
        glBegin(GL_QUAD_STRIP);
        for (int corner = 0; corner < 4; corner++) {
            const float top = (float)(corner % 2);

            if (corner < 2) {
                glTexCoord4f(0, top, 0, 1);
                glVertex2f(0, top * SIZE);
            } else {
                glTexCoord4f(1, top * w, 0, q);
                glVertex4f(SIZE * w, top * SIZE * w, 0, w);
            }
        }
        glEnd();
        for (int x = 0; x < SIZE; x += 3) {
            const int y = x * 5 % SIZE;
            const float a = ((float)x + 0.5F) / SIZE, divisor = 1 - a + a * q / w;

            expect_sample(x, y, FLOATS(a / w / divisor, (y + 0.5F) / SIZE / divisor, 0), 0);
        }
    }
}

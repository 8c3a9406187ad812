/* Each texture lookup function of GLSL 1.20 and its extensions finds the right texel of the right
 * level, in each stage that has it. */
#include <stdio.h>

#include "shading.h"
#include "stored_formats.h"
#include "targets.h"

enum { LEVELS = 4, SIDE = 1 << (LEVELS - 1) };

static const struct lookup {
    const char *name, *sampler;
    GLenum target;
    int dimensions;
    int sizes[3]; /* of the coordinate: without Proj, and in the forms with it */
} lookups[] = {
    {"texture1D", "sampler1D", GL_TEXTURE_1D, 1, {1, 2, 4}},
    {"texture2D", "sampler2D", GL_TEXTURE_2D, 2, {2, 3, 4}},
    {"texture3D", "sampler3D", GL_TEXTURE_3D, 3, {3, 4}},
    {"textureCube", "samplerCube", GL_TEXTURE_CUBE_MAP, 2, {3}},
    {"texture2DRect", "sampler2DRect", GL_TEXTURE_RECTANGLE, 2, {2, 3, 4}},
    {"shadow1D", "sampler1DShadow", GL_TEXTURE_1D, 1, {3, 4}},
    {"shadow2D", "sampler2DShadow", GL_TEXTURE_2D, 2, {3, 4}},
    {"shadow2DRect", "sampler2DRectShadow", GL_TEXTURE_RECTANGLE, 2, {3, 4}},
};

enum form { PLAIN, BIAS, LOD, GRAD, FORMS };

static bool is_shadow(const struct lookup *lookup)
{
    return lookup->name[0] == 's';
}

/* No two texels are within 1/4096 of each other. */
static float texel_value(int level, int index)
{
    return (float)(1 + level * SIDE * SIDE * SIDE + index) / 4096;
}

static void load_texture(const struct lookup *lookup)
{
    const GLenum target = lookup->target, layout = is_shadow(lookup) ? GL_DEPTH_COMPONENT : GL_RED;
    const GLint format = is_shadow(lookup) ? GL_DEPTH_COMPONENT24 : GL_R32F;
    float texels[SIDE * SIDE * SIDE];

    use_new_texture(target);
    glDisable(target); /* fixed function is to show a vertex's colour as it is */
    if (target != GL_TEXTURE_RECTANGLE)
        set_filters(target, GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    glTexParameteri(target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    for (int level = 0; level < (target == GL_TEXTURE_RECTANGLE ? 1 : LEVELS); level++) {
        const int side = SIDE >> level;

        for (int i = 0; i < COUNT(texels); i++)
            texels[i] = texel_value(level, i);
        if (lookup->dimensions == 1)
            glTexImage1D(target, level, format, side, 0, layout, GL_FLOAT, texels);
        else if (lookup->dimensions == 3)
            glTexImage3D(target, level, format, side, side, side, 0, layout, GL_FLOAT, texels);
        else if (target != GL_TEXTURE_CUBE_MAP)
            glTexImage2D(target, level, format, side, side, 0, layout, GL_FLOAT, texels);
        /* Only the last face, -z, starts with the first texel. */
        for (int face = 0; target == GL_TEXTURE_CUBE_MAP && face < 6; face++)
            glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, level, format, side, side, 0,
                         layout, GL_FLOAT, texels + 5 - face);
    }
}

/* From pixel to pixel s moves by `slope`, and given derivatives are twice that. Those are of
 * the coordinates after any division. */
static void use_lookup(const struct lookup *lookup, int size, enum form form, bool in_vertex)
{
    static const char *const suffixes[FORMS] = {"", "", "Lod", "GradARB"};
    const int slopes = lookup->target == GL_TEXTURE_CUBE_MAP ? 3 : lookup->dimensions;
    char extra[64] = "", source[512];

    if (form == GRAD)
        (void)snprintf(extra, sizeof extra, ", 0.0 * slope.%.*s, 2.0 * slope.%.*s", slopes, "xyz",
                       slopes, "xyz");
    else if (form != PLAIN)
        (void)snprintf(extra, sizeof extra, ", %s", form == BIAS ? "1.0" : "2.0");
    (void)snprintf(source, sizeof source,
                   "#version 120\n#extension GL_ARB_shader_texture_lod : require\n"
                   "#extension GL_ARB_texture_rectangle : require\n"
                   "uniform %s image; uniform vec4 start, slope; void main() {"
                   "vec4 at = start + slope * %s; %s = %s%s%s(image, at.%.*s%s); }",
                   lookup->sampler, in_vertex ? "0.0" : "(gl_FragCoord.x - 0.5)",
                   in_vertex ? "gl_Position = ftransform(); gl_FrontColor" : "gl_FragColor",
                   lookup->name, size > lookup->sizes[0] ? "Proj" : "", suffixes[form], size,
                   "xyzw", extra);
    set_case("%s", source);
    use_shaders(in_vertex ? source : NULL, in_vertex ? NULL : source);
}

static float sample(const struct lookup *lookup, int size, enum form form, const float str[3])
{
    const bool projects = size > lookup->sizes[0], is_cube = lookup->target == GL_TEXTURE_CUBE_MAP;
    const float q = projects ? 3 : 1, unit = lookup->target == GL_TEXTURE_RECTANGLE ? SIDE : 1;
    float start[4] = {q * unit * str[0], q * unit * str[1], q * str[2]};

    if (is_cube)
        memcpy(start, FLOATS(1 - 2 * str[0], 1 - 2 * str[1], -1), 3 * sizeof *start);
    if (projects)
        start[size - 1] = q;
    glUniform4fv(uniform("start"), 1, start);
    glUniform4f(glGetUniformLocation((GLuint)get_integer(GL_CURRENT_PROGRAM), "slope"),
                (form == GRAD ? 1 : q) * unit * (is_cube ? 4.0F : 2.0F) / SIDE, 0, 0, 0);
    glRecti(0, 0, 1, 1);
    return read_value(GL_RED, 0, 0);
}

static void compare_lookup(const struct lookup *lookup, int size, enum form form, bool in_vertex)
{
    const int level = lookup->target == GL_TEXTURE_RECTANGLE ? 0 : form != PLAIN ? 2 : !in_vertex;
    const int side = SIDE >> level;

    use_lookup(lookup, size, form, in_vertex);
    for (int trial = 0; trial < 4; trial++) {
        float str[3] = {0};
        int index = 0;

        for (int axis = lookup->dimensions - 1; axis >= 0; axis--) {
            const int at = random_int(0, side - 1);

            str[axis] = ((float)at + 0.5F) / (float)side;
            index = index * side + at;
        }
        if (is_shadow(lookup)) {
            str[2] = texel_value(level, index) + (trial % 2 ? -0.5F : 0.5F) / 4096;
            expect_near(sample(lookup, size, form, str), trial % 2, 0);
        } else {
            expect_near(sample(lookup, size, form, str), texel_value(level, index), 0);
        }
    }
}

static void compare_all_lookups(bool in_vertex)
{
    draw_to_floats();
    for (const struct lookup *lookup = lookups; lookup < lookups + COUNT(lookups); lookup++) {
        load_texture(lookup);
        for (int i = 0; i < COUNT(lookup->sizes) && lookup->sizes[i]; i++)
            for (enum form form = PLAIN; form < FORMS; form++)
                if (lookup->target == GL_TEXTURE_RECTANGLE ? form == PLAIN || form == GRAD
                                                           : form != BIAS || !in_vertex)
                    compare_lookup(lookup, lookup->sizes[i], form, in_vertex);
    }
}

TEST(in_vertex_shaders)
{
    compare_all_lookups(true);
}

TEST(in_fragment_shaders)
{
    compare_all_lookups(false);
}

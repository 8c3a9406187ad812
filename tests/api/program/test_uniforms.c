/* Uniforms: locations, loading, conversion and queries (section 2.15.3). */
#include "shading.h"

#include <stdio.h>

static void expect_uniform(const char *name, int count, const float *expected)
{
    float values[17];

    set_case("%s", name);
    values[count] = -7;
    glGetUniformfv((GLuint)get_integer(GL_CURRENT_PROGRAM), uniform(name), values);
    expect_floats(values, expected, count, 0);
    expect_near(values[count], -7, 0);
}

static GLuint use_assorted_uniforms(void)
{
    return use_shaders(
        NULL, GLSL(
                  struct lamp {
                      vec3 color;
                      float gains[2];
                  };
                  uniform lamp lamps[2]; uniform float scale = 3.0; uniform ivec2 pair;
                  uniform bvec2 flags; uniform sampler2D images[2]; uniform float unused;
                  uniform vec2 row[3]; uniform int which; void main() {
                      gl_FragColor = vec4(lamps[which].color * lamps[which].gains[which], scale) +
                                     vec4(pair, flags) + texture2D(images[0], row[which]) +
                                     texture2D(images[1], row[2]);
                  }));
}

TEST(names_reach_members_and_elements)
{
    const GLuint program = use_assorted_uniforms();
    static const char *const wrong[] = {
        "lamps",    "lamps[0]", "lamps[2].color",     "row[3]", "row[-1]",
        "row[]",    "row[01]",  "row[1].x",           "row[1",  "ro",
        "scale[0]", "unused",   "gl_DepthRange.near", ""};

    expect_equal(uniform("row"), uniform("row[0]"));
    expect(uniform("lamps[1].gains[1]") != uniform("lamps[0].gains[1]"));
    for (int i = 0; i < COUNT(wrong); i++) {
        set_case("%s", wrong[i]);
        expect_equal(glGetUniformLocation(program, wrong[i]), -1);
    }
}

TEST(active_uniforms_are_listed_with_type_and_size)
{
    const GLuint program = use_assorted_uniforms();
    GLint count = 0, longest = 0, size = 0, found = 0;
    GLenum type = 0;
    GLsizei length = 0;
    char name[32];

    glGetProgramiv(program, GL_ACTIVE_UNIFORMS, &count);
    glGetProgramiv(program, GL_ACTIVE_UNIFORM_MAX_LENGTH, &longest);
    expect_equal(count, 10);
    expect_equal(longest, sizeof "lamps[0].gains[0]");
    for (GLuint i = 0; i < (GLuint)count; i++) {
        glGetActiveUniform(program, i, sizeof name, &length, &size, &type, name);
        expect_equal(length, (int)strlen(name));
        if (strcmp(name, "row[0]") != 0)
            continue;
        found++;
        expect(size == 3 && type == GL_FLOAT_VEC2);
        glGetActiveUniform(program, i, 5, &length, &size, &type, name);
        expect_bytes(name, "row[", 5);
    }
    expect_equal(found, 1);
    expect_error(GL_INVALID_VALUE,
                 glGetActiveUniform(program, (GLuint)count, 9, NULL, &size, &type, name));
}

TEST(a_link_gives_the_initial_values)
{
    const GLuint program = use_assorted_uniforms();

    glUniform1f(uniform("scale"), 5);
    glUniform2i(uniform("pair"), 6, -7);
    expect_uniform("scale", 1, FLOATS(5));
    expect_uniform("pair", 2, FLOATS(6, -7));
    link_program(program);
    expect_uniform("scale", 1, FLOATS(3));
    expect_uniform("pair", 2, FLOATS(0, 0));
}

TEST(arrays_load_from_any_element_and_stop_at_their_end)
{
    use_assorted_uniforms();
    glUniform2fv(uniform("row[1]"), 5, FLOATS(1, 2, 3, 4, 5, 6, 7, 8, 9, 10));
    expect_uniform("row[0]", 2, FLOATS(0, 0));
    expect_uniform("row[2]", 2, FLOATS(3, 4));
    expect_uniform("which", 1, FLOATS(0));
    expect_uniform("images[0]", 1, FLOATS(0));
}

TEST(booleans_take_floats_and_integers)
{
    use_assorted_uniforms();
    glUniform2f(uniform("flags"), -0.0F, 0.25F);
    expect_uniform("flags", 2, FLOATS(0, 1));
    glUniform2i(uniform("flags"), INT32_MIN, 0);
    expect_uniform("flags", 2, FLOATS(1, 0));
}

TEST(a_refused_load_changes_nothing)
{
    const GLuint program = use_assorted_uniforms();
    const GLint units = get_integer(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS);

    glUniform4f(-1, 1, 1, 1, 1);
    expect_error(GL_INVALID_OPERATION, glUniform1f(-2, 1));
    expect_error(GL_INVALID_OPERATION, glUniform1f(9999, 1));
    expect_error(GL_INVALID_OPERATION, glUniform1i(uniform("scale"), 1));
    expect_error(GL_INVALID_OPERATION, glUniform2f(uniform("scale"), 1, 1));
    expect_error(GL_INVALID_OPERATION, glUniform1fv(uniform("scale"), 2, WHITE));
    expect_error(GL_INVALID_VALUE, glUniform1fv(uniform("scale"), -1, WHITE));
    expect_error(GL_INVALID_OPERATION, glUniform2f(uniform("pair"), 1, 1));
    expect_error(GL_INVALID_OPERATION, glUniform3f(uniform("flags"), 1, 1, 1));
    expect_error(GL_INVALID_OPERATION, glUniform1f(uniform("images"), 1));
    expect_error(GL_INVALID_VALUE, glUniform1iv(uniform("images"), 2, (const GLint[]){1, units}));
    expect_error(GL_INVALID_OPERATION, glGetUniformfv(program, -1, (float[4]){0}));
    expect_uniform("scale", 1, FLOATS(3));
    expect_uniform("images[0]", 1, FLOATS(0));
    glUseProgram(0);
    expect_error(GL_INVALID_OPERATION, glUniform1f(0, 1));
}

TEST(every_matrix_loads_by_columns_or_by_rows)
{
    const PFNGLUNIFORMMATRIX2FVPROC loaders[3][3] = {
        {glUniformMatrix2fv, glUniformMatrix2x3fv, glUniformMatrix2x4fv},
        {glUniformMatrix3x2fv, glUniformMatrix3fv, glUniformMatrix3x4fv},
        {glUniformMatrix4x2fv, glUniformMatrix4x3fv, glUniformMatrix4fv}};
    float values[32], transposed[16];

    random_colors(values, COUNT(values));
    for (int shape = 0; shape < 9; shape++) {
        const int columns = 2 + shape / 3, rows = 2 + shape % 3, size = columns * rows;
        char source[128];

        (void)snprintf(source, sizeof source,
                       "#version 120\nuniform mat%dx%d m[2];"
                       "void main() { gl_FragColor = vec4(m[1][1][0], m[1][0][1], 0, 1); }",
                       columns, rows);
        use_shaders(NULL, source);
        loaders[columns - 2][rows - 2](uniform("m"), 2, GL_FALSE, values);
        expect_uniform("m[1]", size, values + size);
        fill_window();
        expect_pixel(1, 1, FLOATS(values[size + rows], values[size + 1], 0, 1), 0);

        loaders[columns - 2][rows - 2](uniform("m"), 2, GL_TRUE, values);
        for (int i = 0; i < size; i++)
            transposed[i % columns * rows + i / columns] = values[size + i];
        expect_uniform("m[1]", size, transposed);
        expect_error(GL_INVALID_OPERATION,
                     loaders[(columns - 1) % 3][rows - 2](uniform("m"), 1, GL_FALSE, values));
    }
}

TEST(each_draw_keeps_the_values_that_it_was_made_with)
{
    const GLuint programs[] = {
        use_shaders(
            NULL, GLSL(uniform float value; void main() { gl_FragColor = vec4(value, 0, 0, 1); })),
        use_shaders(GLSL(uniform float value; void main() {
                        gl_Position = ftransform();
                        gl_FrontColor = vec4(value, 0, 0, 1);
                    }),
                    NULL)
    };
    static struct plane expected;

    for (int y = 0; y < SIZE; y++) {
        for (int x = 0; x < SIZE; x++) {
            glUseProgram(programs[random_int(0, 9) == 0]);
            expected.at[y][x] = (uint8_t)random_int(0, 255);
            glUniform1f(uniform("value"), (float)expected.at[y][x] / 255);
            glRecti(x, y, x + 1, y + 1);
        }
    }
    expect_red(&expected, 0);
}

TEST(a_stage_can_read_as_many_floats_as_the_limit_says)
{
    enum { VECTORS = 4096 };
    static float table[VECTORS][4];

    expect_state(GL_MAX_FRAGMENT_UNIFORM_COMPONENTS, 4 * VECTORS);
    use_shaders(NULL, GLSL(uniform vec4 table[4096]; void main() {
                    gl_FragColor = table[int(gl_FragCoord.x) * 32 + int(gl_FragCoord.y)];
                }));
    random_colors(table[0], 4 * VECTORS);
    glUniform4fv(uniform("table"), VECTORS, table[0]);
    glRecti(0, 0, SIZE, 32);
    for (int i = 0; i < VECTORS; i += 63)
        expect_pixel(i / 32, i % 32, table[i], 0);
}

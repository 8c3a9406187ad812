/* What only a shader's lookups have: their own levels, biases, derivatives and wild arguments. */
#include "shading.h"
#include "stored_formats.h"
#include "targets.h"

enum { LEVELS = 7, SIDE = 1 << (LEVELS - 1) };

#define WITH_LOD(...) "#version 120\n#extension GL_ARB_shader_texture_lod : require\n" #__VA_ARGS__

/* Each level's texels hold its number, so a trilinear sample shows the level of detail. */
static void use_numbered_levels(GLenum target)
{
    static float texels[SIDE * SIDE];

    use_new_texture(target);
    set_filters(target, GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
    for (int level = 0; level < LEVELS; level++) {
        for (int i = 0; i < COUNT(texels); i++)
            texels[i] = (float)level;
        for (int face = 0; face < (target == GL_TEXTURE_2D ? 1 : 6); face++)
            glTexImage2D(target == GL_TEXTURE_2D ? target
                                                 : GL_TEXTURE_CUBE_MAP_POSITIVE_X + (GLenum)face,
                         level, GL_R32F, SIDE >> level, SIDE >> level, 0, GL_RED, GL_FLOAT, texels);
    }
}

static void expect_lod(double lod)
{
    draw_textured_square(8, 0, 0, 0.5F, 0.25F);
    expect_float_pixel(5, 3, (const double[]){fmin(fmax(lod, 0), LEVELS - 1), 0, 0, 1}, 0.001);
}

TEST(three_biases_add_to_the_scale_of_the_derivatives)
{
    draw_to_floats();
    glActiveTexture(GL_TEXTURE19);
    use_numbered_levels(GL_TEXTURE_2D);
    use_shaders(NULL, GLSL(uniform sampler2D image; uniform float bias; void main() {
                    gl_FragColor = texture2D(image, gl_TexCoord[0].st, bias);
                }));
    glUniform1i(uniform("image"), 19);
    for (int scene = 0; scene < 40; scene++) {
        float biases[3];

        random_floats(biases, 3, -2, 2);
        glUniform1f(uniform("bias"), biases[0]);
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, biases[1]);
        glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, biases[2]);
        expect_lod(log2(SIDE * 0.5 / 8) + biases[0] + biases[1] + biases[2]);
    }
}

TEST(an_explicit_level_is_biased_and_bounded_in_either_stage)
{
    draw_to_floats();
    use_numbered_levels(GL_TEXTURE_2D);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, 0.25F);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_LOD, 4.5F);
    for (int stage = 0; stage < 2; stage++) {
        if (stage)
            use_shaders(NULL, WITH_LOD(uniform sampler2D image; uniform float lod; void main() {
                            gl_FragColor = texture2DLod(image, gl_TexCoord[0].st, lod);
                        }));
        else
            use_shaders(GLSL(uniform sampler2D image; uniform float lod; void main() {
                            gl_Position = ftransform();
                            gl_FrontColor = texture2DLod(image, gl_MultiTexCoord0.st, lod);
                        }),
                        NULL);
        glDisable(GL_TEXTURE_2D);
        for (int step = -4; step < 20; step++) {
            glUniform1f(uniform("lod"), (float)step * 0.3F);
            expect_lod(fmin(step * 0.3 + 0.25, 4.5));
        }
    }
}

TEST(given_derivatives_choose_the_level_with_and_without_anisotropy)
{
    draw_to_floats();
    use_numbered_levels(GL_TEXTURE_2D);
    use_shaders(NULL, WITH_LOD(uniform sampler2D image; uniform vec4 slopes; void main() {
                    gl_FragColor = texture2DGradARB(image, gl_TexCoord[0].st, slopes.xy, slopes.zw);
                }));
    for (int scene = 0; scene < 40; scene++) {
        float slopes[4];

        random_floats(slopes, 4, -0.3F, 0.3F);
        glUniform4fv(uniform("slopes"), 1, slopes);
        expect_lod(log2f(SIDE * fmaxf(hypotf(slopes[0], slopes[1]), hypotf(slopes[2], slopes[3]))));
    }
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 4);
    glUniform4f(uniform("slopes"), 0, 32.0F / SIDE, 2.0F / SIDE, 0);
    expect_lod(log2(32.0 / 4));
}

/* On the face of +z, s = (x / z + 1) / 2, and so ds = (dx - x / z * dz) / 2z. */
TEST(a_cube_takes_its_level_from_the_derivatives_on_the_face)
{
    draw_to_floats();
    use_numbered_levels(GL_TEXTURE_CUBE_MAP);
    use_shaders(NULL, WITH_LOD(uniform samplerCube image; void main() {
                    gl_FragColor =
                        textureCubeGradARB(image, vec3(1, 0, 2), vec3(0.5, 0, -0.5), vec3(0));
                }));
    expect_lod(log2(SIDE * (0.5 + 0.25) / 4));
}

/* The first lookups number the textures in the order of their members, cube map and all. */
TEST(two_indices_reach_a_sampler_that_lies_beyond_one_of_another_type)
{
    use_shaders(NULL,
                "struct set { sampler2D flat_maps[2]; samplerCube sky; };"
                "uniform set sets[2]; uniform int i, j; uniform float none;"
                "void main() {"
                "    vec4 first = texture2D(sets[0].flat_maps[j], vec2(0.5));"
                "    first += textureCube(sets[0].sky, vec3(1.0));"
                "    gl_FragColor = none * first + texture2D(sets[i].flat_maps[j], vec2(0.5));"
                "}");
    const float *const colors[] = {RED, GREEN, BLUE, WHITE};
    const char *const arrays[] = {"sets[0].flat_maps", "sets[1].flat_maps"};
    for (int unit = 0; unit < 4; unit++) {
        glActiveTexture(GL_TEXTURE0 + (GLenum)unit);
        use_solid_texture(GL_RGBA8, colors[unit]);
    }
    for (int i = 0; i < 2; i++)
        glUniform1iv(uniform(arrays[i]), 2, (const GLint[]){2 * i, 2 * i + 1});
    glUniform1i(uniform("sets[0].sky"), 4);
    glUniform1i(uniform("sets[1].sky"), 4);
    for (int unit = 0; unit < 4; unit++) {
        set_case("unit %d", unit);
        glUniform1i(uniform("i"), unit / 2);
        glUniform1i(uniform("j"), unit % 2);
        fill_window();
        expect_pixel(1, 1, colors[unit], 0);
    }
}

TEST(an_incomplete_texture_is_opaque_black)
{
    use_shaders(NULL, GLSL(uniform sampler2D image; void main() {
                    gl_FragColor = texture2D(image, gl_TexCoord[0].st) + vec4(0.2, 0.4, 0.6, -0.2);
                }));
    fill_window();
    expect_pixel(0, 0, FLOATS(0.2F, 0.4F, 0.6F, 0.8F), 0.5);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 2, 1, 0, GL_RED, GL_FLOAT, WHITE);
    fill_window();
    expect_pixel(0, 0, FLOATS(0.2F, 0.4F, 0.6F, 0.8F), 0.5);
    set_filters(GL_TEXTURE_2D, GL_NEAREST, GL_NEAREST);
    fill_window();
    expect_pixel(0, 0, FLOATS(1, 0.4F, 0.6F, 0.8F), 0.5);
}

TEST(shadow_taps_are_compared_and_then_blended_in_full_precision)
{
    static const float depths[] = {0.2F, 0.4F, 0.6F, 0.8F};
    static const GLenum formats[] = {GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT32F};

    draw_to_floats();
    use_new_texture(GL_TEXTURE_2D);
    set_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_INTENSITY);
    const GLuint plain = use_shaders(NULL, GLSL(uniform sampler2D image; void main() {
                                         gl_FragColor = texture2D(image, gl_TexCoord[0].st);
                                     }));
    const GLuint shadow = use_shaders(NULL, GLSL(uniform sampler2DShadow image; void main() {
                                          gl_FragColor = shadow2D(image, gl_TexCoord[0].stp);
                                      }));
    for (int scene = 0; scene < 60; scene++) {
        const bool compares = scene % 3;
        double sum = 0;
        float at[3];

        random_floats(at, 3, 0, 1);
        for (int tap = 0; tap < 4; tap++)
            sum += (tap % 2 ? at[0] : 1.0 - at[0]) * (tap / 2 ? at[1] : 1.0 - at[1]) *
                   (compares ? (float)(at[2] <= depths[tap]) : depths[tap]);
        glTexImage2D(GL_TEXTURE_2D, 0, (GLint)formats[scene % 2], 2, 2, 0, GL_DEPTH_COMPONENT,
                     GL_FLOAT, depths);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE,
                        compares ? GL_COMPARE_R_TO_TEXTURE : GL_NONE);
        glUseProgram(compares ? shadow : plain);
        glTexCoord3f(0.25F + at[0] / 2, 0.25F + at[1] / 2, at[2]);
        glRecti(0, 0, 1, 1);
        expect_float_pixel(0, 0, (const double[]){sum, sum, sum, sum}, 1e-6);
    }
}

static void load_white(GLenum target, GLenum format, int side)
{
    static uint8_t white[4 * 8 * 8 * 8];

    memset(white, 255, sizeof white);
    use_new_texture(target);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    if (target == GL_TEXTURE_3D)
        glTexImage3D(target, 0, (GLint)format, side, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     white);
    for (int face = 0; face < (target == GL_TEXTURE_CUBE_MAP ? 6 : target == GL_TEXTURE_2D); face++)
        glTexImage2D(target == GL_TEXTURE_2D ? target
                                             : GL_TEXTURE_CUBE_MAP_POSITIVE_X + (GLenum)face,
                     0, (GLint)format, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, white);
    glGenerateMipmap(target);
    glTexParameterfv(target, GL_TEXTURE_BORDER_COLOR, WHITE);
}

/* Padding and what lies past an image are not white, so a stray load shows. */
TEST(no_coordinate_or_derivative_leaves_the_image)
{
    static const float wild[] = {NAN, INFINITY, -INFINITY, 3e38F, -1e9F, 2097152.4F, 0, 0.3F};
    static const GLenum formats[] = {GL_RGBA8,       GL_INTENSITY8, GL_LUMINANCE8_ALPHA8,
                                     GL_INTENSITY16, GL_RGBA16F,    GL_RGBA32F,
                                     GL_SRGB8_ALPHA8};
    static const GLint wraps[] = {GL_REPEAT, GL_MIRRORED_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE,
                                  GL_CLAMP_TO_BORDER};
    static const GLenum targets[] = {GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP};

    use_shaders(NULL, WITH_LOD(
                          uniform sampler2D square; uniform sampler3D solid;
                          uniform samplerCube cube; uniform float wild[8];
                          float pick(float n) { return wild[int(mod(n, 8.0))]; } void main() {
                              vec2 p = floor(gl_FragCoord.xy);
                              vec3 at = vec3(pick(p.x), pick(p.y), pick(p.x / 8.0));
                              vec3 slope = vec3(pick(p.y / 8.0), pick(p.x + p.y), 0.1);
                              gl_FragColor = texture2DGradARB(square, at.st, slope.st, slope.pt) *
                                             texture3DLod(solid, at, slope.s) *
                                             textureCubeGradARB(cube, at, slope, slope.pst) *
                                             texture2D(square, at.st, slope.s);
                          }));
    glUniform1i(uniform("solid"), 1);
    glUniform1i(uniform("cube"), 2);
    glUniform1fv(uniform("wild"), COUNT(wild), wild);
    for (int scene = 0; scene < 2 * COUNT(formats) * COUNT(wraps); scene++) {
        set_case("scene %d", scene);
        set_enabled(GL_TEXTURE_CUBE_MAP_SEAMLESS, random_int(0, 1));
        for (int unit = 0; unit < COUNT(targets); unit++) {
            const GLenum target = targets[unit];

            glActiveTexture(GL_TEXTURE0 + unit);
            load_white(target, formats[scene % COUNT(formats)], scene % 2 ? 5 : 8);
            set_filters(target, GL_NEAREST_MIPMAP_NEAREST + random_int(0, 3),
                        GL_NEAREST + random_int(0, 1));
            glTexParameteri(target, GL_TEXTURE_MAX_ANISOTROPY_EXT, random_int(1, 3));
            glTexParameteri(target, GL_TEXTURE_WRAP_S, wraps[scene % COUNT(wraps)]);
            glTexParameteri(target, GL_TEXTURE_WRAP_T, PICK(wraps));
            glTexParameteri(target, GL_TEXTURE_WRAP_R, PICK(wraps));
        }
        clear();
        glRecti(0, 0, 64, 64);
        expect_lit_box(0, 0, 64, 64);
    }
}

/* One texel to a pixel, so neighbouring fragments take neighbouring texels. */
static void compare_shifted_copy(const struct stored_format *format, float shift, double tolerance)
{
    enum { WIDTH = 37, HEIGHT = 21 };
    static float texels[HEIGHT][WIDTH][4], drawn[HEIGHT][WIDTH][4];

    set_case("format 0x%x, shifted by %g", format->name, shift);
    for (int i = 0; i < HEIGHT * WIDTH * 4; i++)
        texels[i / 4 / WIDTH][i / 4 % WIDTH][i % 4] = random_stored(format->coding);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format->name, WIDTH, HEIGHT, 0, GL_RGBA, GL_FLOAT,
                 texels);
    glUniform4f(uniform("placing"), 1.0F / WIDTH, 1.0F / HEIGHT, shift, 0);
    fill_window();
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_FLOAT, drawn);
    for (int i = 0; i < HEIGHT * WIDTH; i++) {
        const int x = i % WIDTH, y = i / WIDTH, next = x + (x < WIDTH - 1);
        double rgba[4];

        for (int c = 0; c < 4; c++)
            rgba[c] = texels[y][x][c] * (1.0 - shift) + texels[y][next][c] * (double)shift;
        for (int c = 0; c < 4; c++)
            expect_near(drawn[y][x][c], sampled_component(format->base, rgba, c), tolerance);
    }
}

TEST(a_linear_filter_at_the_centres_of_texels_copies_them_exactly)
{
    draw_to_floats();
    use_new_texture(GL_TEXTURE_2D);
    set_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    use_shaders(NULL, GLSL(uniform sampler2D image; uniform vec4 placing; void main() {
                    gl_FragColor = texture2D(image, (gl_FragCoord.xy + placing.zw) * placing.xy);
                }));
    for (const struct stored_format *format = stored_formats; format->coding != SRGB_8; format++) {
        compare_shifted_copy(format, 0, format->coding < FLOAT_16 ? 2e-7 : 0);
        compare_shifted_copy(format, 0.25F, format->coding == FIXED_8 ? 0.51 / 255 : 1e-4);
    }
}

/* Lookups that are sure to magnify take a short way, which must end where minifying begins. */
TEST(a_mipmap_of_bytes_leaves_its_base_level_at_a_scale_of_one)
{
    static const float scales[] = {0.3F, 0.9F, 0.999F, 1.05F, 1.4F};
    static uint8_t texels[4 * SIDE * SIDE];

    draw_to_floats();
    use_new_texture(GL_TEXTURE_2D);
    set_filters(GL_TEXTURE_2D, GL_LINEAR_MIPMAP_LINEAR, GL_NEAREST);
    for (int level = 0; level < LEVELS; level++)
        glTexImage2D(GL_TEXTURE_2D, level, GL_RGB8, SIDE >> level, SIDE >> level, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, memset(texels, level ? 255 : 0, sizeof texels));
    use_shaders(NULL, GLSL(uniform sampler2D image; uniform vec2 spacing; void main() {
                    gl_FragColor = texture2D(image, gl_FragCoord.xy * spacing);
                }));
    for (int scene = 0; scene < 8 * COUNT(scales); scene++) {
        const float scale = scales[scene / 8], bias = scene & 1 ? 0.5F : 0;
        const float least = scene & 2 ? 0.25F : -1, narrow = 0.1F / SIDE;
        const double grey = fmin(fmax(log2f(scale) + bias, fmax(least, 0)), 1);

        set_case("scene %d", scene);
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, bias);
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, least);
        glUniform2f(uniform("spacing"), scene & 4 ? scale / SIDE : narrow,
                    scene & 4 ? narrow : scale / SIDE);
        fill_window();
        expect_float_pixel(9, 6, (const double[]){grey, grey, grey, 1}, 1.5 / 255);
    }
}

/* Section 3.8.8. The first shader only passes a texel on, and so runs on the fixed stages. */
TEST(a_bias_is_clamped_whatever_the_shader_does_with_the_texel)
{
    static const char *const shaders[] = {
        GLSL(uniform sampler2D image;
             void main() { gl_FragColor = texture2D(image, gl_TexCoord[0].st); }),
        GLSL(uniform sampler2D image;
             void main() { gl_FragColor = abs(texture2D(image, gl_TexCoord[0].st)); })
    };
    static uint8_t texels[4 * SIDE * SIDE];
    float limit;

    use_new_texture(GL_TEXTURE_2D);
    set_filters(GL_TEXTURE_2D, GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    for (int level = 0; level < LEVELS; level++)
        glTexImage2D(GL_TEXTURE_2D, level, GL_RGB8, SIDE >> level, SIDE >> level, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, memset(texels, level == 2 ? 255 : 0, sizeof texels));
    glGetFloatv(GL_MAX_TEXTURE_LOD_BIAS, &limit);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, limit + 3);
    const float reach = exp2f(2 - limit) * 8 / SIDE;
    for (int i = 0; i < COUNT(shaders); i++) {
        set_case("shader %d", i);
        use_shaders(NULL, shaders[i]);
        glClear(GL_COLOR_BUFFER_BIT);
        draw_textured_square(8, 0, 0, reach, reach);
        expect_pixel(5, 3, WHITE, 0);
    }
}

/* Each code fills two columns, so the samples are in turn at a texel's centre, flat and blended. */
TEST(every_srgb_code_is_decoded_before_it_is_blended)
{
    enum { WIDTH = 32, HEIGHT = 16 };
    static uint8_t texels[HEIGHT][WIDTH][4];
    static float drawn[WIDTH / 2][4];

    for (int i = 0; i < HEIGHT * WIDTH * 4; i++)
        texels[i / 4 / WIDTH][i / 4 % WIDTH][i % 4] = (uint8_t)(i / 8 + i % 4 * 67);
    draw_to_floats();
    use_new_texture(GL_TEXTURE_2D);
    set_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8_ALPHA8, WIDTH, HEIGHT, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 texels);
    use_shaders(NULL, GLSL(uniform sampler2D image; uniform vec2 placing; void main() {
                    vec2 at = vec2(floor(gl_FragCoord.x) * 2.0 + placing.x, placing.y);
                    gl_FragColor = texture2D(image, at / vec2(32, 16));
                }));
    for (int scene = 0; scene < 3 * HEIGHT; scene++) {
        const int y = scene / 3;
        const double shift = (const double[]){0, 0.75, 1.25}[scene % 3], share = fmax(shift - 1, 0);

        glUniform2f(uniform("placing"), (float)shift + 0.5F, (float)y + 0.5F);
        glRecti(0, 0, WIDTH / 2, 2);
        glReadPixels(0, 0, WIDTH / 2, 1, GL_RGBA, GL_FLOAT, drawn);
        for (int i = 0; i < WIDTH / 2 * 4; i++) {
            const int x = i / 4 * 2, c = i % 4;
            const double own = texels[y][x][c] / 255.0,
                         next = texels[y][(x + 2) % WIDTH][c] / 255.0;

            expect_near(drawn[i / 4][c],
                        c == 3 ? own + (next - own) * share
                               : srgb_to_linear(own) * (1 - share) + srgb_to_linear(next) * share,
                        2e-7);
        }
    }
}

/* A shader that only samples runs on other stages than one that takes derivatives itself. */
TEST(the_level_of_detail_comes_from_differences_within_quads)
{
    static float drawn[2][SIZE * SIZE];
    static uint8_t texels[4 * SIDE * SIDE];

    use_new_texture(GL_TEXTURE_2D);
    set_filters(GL_TEXTURE_2D, GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
    for (int level = 0; level < LEVELS; level++)
        glTexImage2D(GL_TEXTURE_2D, level, GL_R8, SIDE >> level, SIDE >> level, 0, GL_RED,
                     GL_UNSIGNED_BYTE, memset(texels, 40 * level, sizeof texels));
    for (int is_given = 0; is_given < 2; is_given++) {
        if (is_given)
            use_shaders(NULL, WITH_LOD(uniform sampler2D image; void main() {
                            vec2 at = gl_TexCoord[0].st;
                            gl_FragColor = texture2DGradARB(image, at, dFdx(at), dFdy(at));
                        }));
        else
            use_shaders(NULL, GLSL(uniform sampler2D image; void main() {
                            gl_FragColor = texture2D(image, gl_TexCoord[0].st);
                        }));
        glBegin(GL_TRIANGLES);
        glTexCoord2f(0, 0);
        glVertex2f(0, 0);
        glTexCoord2f(4, 0);
        glVertex4f(40 * 20, 0, 0, 20);
        glTexCoord2f(0, 4);
        glVertex4f(0, 40 * 9, 0, 9);
        glEnd();
        glReadPixels(0, 0, SIZE, SIZE, GL_RED, GL_FLOAT, drawn[is_given]);
    }
    expect(drawn[0][30] > 0.2F);
    expect_floats(drawn[0], drawn[1], SIZE * SIZE, 1.01 / 255);
}

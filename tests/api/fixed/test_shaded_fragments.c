/* What a fragment shader receives from each kind of primitive, and what follows it (section 3.11).
 */
#include "stand_ins.h"
#include "targets.h"

static void use_float_buffer(void)
{
    use_color_buffers(1, (const GLenum[]){GL_RGBA32F});
    attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, 0);
    clear();
}

static const char show_coordinates[] = GLSL(void main() { gl_FragColor = gl_TexCoord[0]; });

TEST(varyings_and_the_window_position_are_in_perspective)
{
    static const float w[3] = {1, 4, 2}, depth[3] = {0.1F, 0.9F, 0.4F};

    use_color_buffers(2, (const GLenum[]){GL_RGBA32F, GL_RGBA32F});
    use_shaders(NULL, GLSL(void main() {
                    gl_FragData[0] = gl_FragCoord;
                    gl_FragData[1] = gl_TexCoord[0];
                }));
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 3; i++) {
        glTexCoord4f(i == 0, i == 1, i == 2, -7);
        glVertex4f(i == 1 ? 2 * SIZE * w[i] : 0, i == 2 ? 2 * SIZE * w[i] : 0,
                   (1 - 2 * depth[i]) * w[i], w[i]);
    }
    glEnd();
    for (int buffer = 0; buffer < 2; buffer++) {
        const struct float_picture *picture = read_floats(GL_COLOR_ATTACHMENT0 + buffer);

        for (int i = 0; i < SIZE * SIZE; i++) {
            const int column = i % SIZE, row = i / SIZE;
            const double x = column + 0.5, y = row + 0.5, b = x / (2 * SIZE), c = y / (2 * SIZE);
            const double a = 1 - b - c, sum = a / w[0] + b / w[1] + c / w[2];

            expect_floats(picture->at[row][column],
                          buffer ? FLOATS(a / w[0] / sum, b / w[1] / sum, c / w[2] / sum, -7)
                                 : FLOATS(x, y, a * depth[0] + b * depth[1] + c * depth[2], sum),
                          4, 2e-6);
        }
    }
}

TEST(derivatives_are_differences_within_quads_on_even_coordinates)
{
    use_float_buffer();
    use_shaders(NULL, GLSL(void main() {
                    vec2 at = floor(gl_FragCoord.xy);
                    gl_FragColor =
                        vec4(dFdx(at.x * at.x), dFdy(at.y * at.y), fwidth(at.x - at.y), 1);
                }));
    glRecti(3, 5, 40, 30);
    draw_line(50.5F, 3.5F, 90.5F, 27.5F);
    draw_point(101.5F, 7.5F);

    const struct float_picture *picture = read_floats(GL_COLOR_ATTACHMENT0);
    int drawn = 0;
    for (int y = 0; y < SIZE; y++) {
        for (int x = 0; x < SIZE; x++) {
            if (picture->at[y][x][3] == 0)
                continue;
            expect_floats(picture->at[y][x], FLOATS(2 * (x & ~1) + 1, 2 * (y & ~1) + 1, 2, 1), 4,
                          0);
            drawn++;
        }
    }
    expect_equal(drawn, 37 * 25 + 40 + 1);
}

TEST(pixel_rectangles_give_their_colours_and_the_raster_positions_data)
{
    float pixels[5][7][4];

    use_float_buffer();
    random_floats(pixels[0][0], 5 * 7 * 4, 0, 1);
    use_shaders(NULL, GLSL(void main() {
                    if (gl_FragCoord.x > 20.0)
                        discard;
                    gl_FragColor = gl_Color.abgr + gl_TexCoord[0] + gl_FragCoord.z;
                }));
    glTexCoord4f(1, 2, 3, 4);
    glWindowPos3f(9, 3, 0.25F);
    glPixelZoom(2, 3);
    glDrawPixels(7, 5, GL_RGBA, GL_FLOAT, pixels);

    const struct float_picture *picture = read_floats(GL_COLOR_ATTACHMENT0);
    for (int y = 0; y < 24; y++) {
        for (int x = 0; x < 30; x++) {
            float expected[4] = {0};

            for (int c = 0; c < 4 && x >= 9 && x < 20 && y >= 3 && y < 18; c++)
                expected[c] = pixels[(y - 3) / 3][(x - 9) / 2][3 - c] + (float)c + 1.25F;
            expect_floats(picture->at[y][x], expected, 4, 1e-5);
        }
    }
}

TEST(large_images_and_copies_pass_through_the_shader_too)
{
    static uint8_t pixels[SIZE][SIZE];
    struct plane inverse;

    random_bytes(pixels, sizeof pixels);
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++)
            inverse.at[y][x] = 255 - pixels[y][x];
    use_shaders(NULL, GLSL(void main() { gl_FragColor = 1.0 - gl_Color; }));
    glWindowPos2i(0, 0);
    glDrawPixels(SIZE, SIZE, GL_LUMINANCE, GL_UNSIGNED_BYTE, pixels);
    expect_red(&inverse, 0);
    glCopyPixels(0, 0, SIZE, SIZE, GL_COLOR);
    expect_bytes(read_plane(GL_RED), pixels, sizeof pixels);
}

TEST(depth_images_give_their_depths_and_the_raster_colour)
{
    static const float depths[] = {0.125F, 0.5F, 0.75F};

    use_float_buffer();
    glEnable(GL_DEPTH_TEST);
    use_shaders(NULL, GLSL(void main() { gl_FragColor = gl_Color * gl_FragCoord.z; }));
    glColor4f(1, 0.5F, 0, 1);
    glWindowPos2i(3, 1);
    glDrawPixels(3, 1, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
    for (int i = 0; i < 3; i++) {
        expect_near(read_value(GL_GREEN, 3 + i, 1), depths[i] / 2, 1e-6);
        expect_near(read_value(GL_DEPTH_COMPONENT, 3 + i, 1), depths[i], 1e-6);
    }
}

static bool on_shaded_glyph(int x, int y)
{
    return (y == 7 && (x == 5 || x == 12)) || (y == 8 && x >= 9 && x <= 12);
}

TEST(bitmaps_give_the_raster_positions_data)
{
    static const char *const shaders[] = {
        show_coordinates,
        GLSL(void main() { gl_FragColor = gl_TexCoord[0] + gl_Color + dFdx(gl_TexCoord[0]); }),
    };

    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    for (int i = 0; i < COUNT(shaders); i++) {
        clear();
        use_shaders(NULL, shaders[i]);
        glColor4f(0, 0, 0, 0);
        glTexCoord4f(1, 0.2F, 0.4F, 0.6F);
        glWindowPos2i(5, 7);
        glTexCoord4f(0, 0, 0, 0);
        glBitmap(8, 2, 0, 0, 0, 0, (const GLubyte[]){0x81, 0x0F});
        expect_lit_where(on_shaded_glyph);
        expect_pixel(5, 7, FLOATS(1, 0.2F, 0.4F, 0.6F), 0);
    }
}

TEST(sprites_give_their_coordinates_from_either_origin)
{
    use_float_buffer();
    use_shaders(GLSL(void main() {
                    gl_Position = ftransform();
                    gl_PointSize = 8.0;
                    gl_TexCoord[0] = gl_TexCoord[1] = vec4(3);
                }),
                GLSL(void main() {
                    gl_FragColor = vec4(gl_PointCoord, gl_TexCoord[0].t, gl_TexCoord[1].t);
                }));
    glEnable(GL_VERTEX_PROGRAM_POINT_SIZE);
    glEnable(GL_POINT_SPRITE);
    glActiveTexture(GL_TEXTURE1);
    glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    for (int lower = 0; lower < 2; lower++) {
        glPointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, lower ? GL_LOWER_LEFT : GL_UPPER_LEFT);
        draw_point(14, 24);

        const struct float_picture *picture = read_floats(GL_COLOR_ATTACHMENT0);
        for (int y = -1; y <= 8; y++) {
            for (int x = -1; x <= 8; x++) {
                const float s = ((float)x + 0.5F) / 8, up = ((float)y + 0.5F) / 8;
                const float t = lower ? up : 1 - up;

                expect_floats(picture->at[20 + y][10 + x],
                              s > 0 && s < 1 && t > 0 && t < 1 ? FLOATS(s, t, 3, t) : BLACK, 4,
                              1e-6);
            }
        }
    }
}

static void draw_square(bool clockwise)
{
    clear();
    draw_2d(GL_QUADS, 4,
            clockwise ? FLOATS(4.5F, 4.5F, 4.5F, 20.5F, 20.5F, 20.5F, 20.5F, 4.5F)
                      : FLOATS(4.5F, 4.5F, 20.5F, 4.5F, 20.5F, 20.5F, 4.5F, 20.5F));
}

TEST(facing_and_two_sided_colours_reach_every_polygon_mode)
{
    static const GLenum modes[] = {GL_FILL, GL_LINE, GL_POINT};

    use_shaders(GLSL(void main() {
                    gl_Position = ftransform();
                    gl_FrontColor = vec4(0.2);
                    gl_BackColor = vec4(0.4);
                    gl_FrontSecondaryColor = vec4(0.6);
                    gl_BackSecondaryColor = vec4(0.8);
                }),
                GLSL(void main() {
                    gl_FragColor = vec4(gl_Color.r, gl_SecondaryColor.g, gl_FrontFacing, 1);
                }));
    glPointSize(3);
    glLineWidth(3);
    for (int i = 0; i < 16 * COUNT(modes); i++) {
        const bool clockwise = i & 1, front_is_clockwise = i & 2, two_sided = i & 4;
        const bool front = clockwise == front_is_clockwise, back_colors = two_sided && !front;

        set_case("case %d", i);
        glFrontFace(front_is_clockwise ? GL_CW : GL_CCW);
        set_enabled(GL_VERTEX_PROGRAM_TWO_SIDE, two_sided);
        glShadeModel(i & 8 ? GL_FLAT : GL_SMOOTH);
        glPolygonMode(GL_FRONT_AND_BACK, modes[i / 16]);
        draw_square(clockwise);
        expect_pixel(5, 5, FLOATS(back_colors ? 0.4F : 0.2F, back_colors ? 0.8F : 0.6F, front, 1),
                     0);
        draw_line(0, 40.5F, 9, 40.5F);
        expect_pixel(5, 40, FLOATS(0.2F, 0.6F, 1, 1), 0);
    }
}

TEST(flat_shading_holds_colours_but_not_other_varyings)
{
    use_float_buffer();
    use_shaders(NULL, GLSL(void main() { gl_FragColor = vec4(gl_Color.rg, gl_TexCoord[0].st); }));
    glShadeModel(GL_FLAT);
    glLineWidth(5);
    glBegin(GL_LINES);
    for (int end = 0; end < 2; end++) {
        glColor3f(end, !end, 0);
        glTexCoord2f(64 * end, 1);
        glVertex2f(64 * end, 10.5F);
    }
    glEnd();

    const struct float_picture *picture = read_floats(GL_COLOR_ATTACHMENT0);
    for (int y = 8; y <= 12; y++)
        for (int x = 0; x < 63; x++)
            expect_floats(picture->at[y][x], FLOATS(1, 0, x + 0.5F, 1), 4, 1e-4);
}

TEST(fixed_textures_fog_and_colour_sum_give_way_to_a_shader)
{
    use_solid_texture(GL_RGBA8, RED);
    glFogfv(GL_FOG_COLOR, BLUE);
    glEnable(GL_FOG);
    glEnable(GL_COLOR_SUM);
    glSecondaryColor3f(0, 1, 0);
    glColor4f(0.2F, 0.4F, 0.6F, 0.8F);
    for (int which = PLAIN_FRAGMENT_SHADER; which < STAND_INS; which++) {
        set_case("stand-in %d", which);
        clear();
        use_stand_in(which);
        fill_at_depth(0, 0, 9, 9, 0.9F);
        expect_pixel(5, 5, FLOATS(0.2F, 0.4F, 0.6F, 0.8F), 0);
    }
}

TEST(a_colour_above_one_brightens_a_texel_before_it_is_clamped)
{
    use_solid_texture(GL_RGBA8, FLOATS(0.2F, 0.4F, 0.6F, 0.8F));
    use_shaders(NULL, GLSL(uniform sampler2D image; void main() {
                    gl_FragColor = texture2D(image, vec2(gl_TexCoord[1])).bgra * gl_TexCoord[0];
                }));
    glBegin(GL_POINTS);
    for (int i = 0; i < 40; i++) {
        glTexCoord4f(1, 0.5F, i % 3 ? 1 : 3, i % 5 ? 1 : -1);
        glVertex2f((float)i + 0.5F, 0.5F);
    }
    glEnd();
    for (int i = 0; i < 40; i++)
        expect_pixel(i, 0, FLOATS(0.6F, 0.2F, i % 3 ? 0.2F : 0.6F, i % 5 ? 0.8F : 0), 1);
}

TEST(the_tests_see_the_shaders_depth_and_alpha_and_not_what_it_discards)
{
    use_shaders(NULL, GLSL(void main() {
                    if (gl_FragCoord.y < 10.0)
                        discard;
                    gl_FragDepth = gl_FragCoord.x / 64.0 - 0.25;
                    gl_FragColor = vec4(1, 1, 1, gl_FragCoord.y / 100.0);
                }));
    glClearDepth(0.5);
    clear();
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_LESS, 0.4F);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_INVERT, GL_INCR);
    fill_at_depth(0, 0, SIZE, SIZE, 0.9F);
    expect_lit_box(0, 10, 48, 30);
    expect_near(read_value(GL_DEPTH_COMPONENT, 3, 20), 0, 0);
    expect_near(read_value(GL_DEPTH_COMPONENT, 31, 20), 31.5 / 64 - 0.25, 1e-6);

    const struct plane *stencil = read_plane(GL_STENCIL_INDEX);
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++)
            expect_equal(stencil->at[y][x], y < 10 || y >= 40 ? 0 : x < 48 ? 1 : 255);
}

TEST(fragments_on_one_pixel_keep_their_order_through_the_shader)
{
    enum { POINTS = 3000 };
    uint8_t expected[4] = {0};
    double nearest[4] = {2, 2, 2, 2};

    use_shaders(NULL, GLSL(void main() {
                    if (gl_Color.g > 0.5)
                        discard;
                    gl_FragColor = gl_Color;
                }));
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glBegin(GL_POINTS);
    for (int i = 0; i < POINTS; i++) {
        const int x = random_int(0, 3), red = random_int(0, 255), discarded = random_int(0, 1);
        const double depth = 0.9 - floor(i / 500.0) / 16 - random_int(0, 1) / 8.0;

        glColor3ub(red, 255 * discarded, 0);
        glVertex3d(x + 0.5, 0.5, 1 - 2 * depth);
        if (!discarded && depth <= nearest[x] + 1e-9) {
            nearest[x] = depth;
            expected[x] = red;
        }
    }
    glEnd();
    expect_bytes(read_plane(GL_RED), expected, sizeof expected);
}

TEST_ON(SURFACE_MULTISAMPLE, a_centroid_varying_never_leaves_its_primitive)
{
    use_shaders(GLSL(varying vec3 at_centre; centroid varying vec3 inside; void main() {
                    gl_Position = ftransform();
                    at_centre = inside = gl_Color.rgb;
                }),
                GLSL(varying vec3 at_centre; centroid varying vec3 inside; void main() {
                    const vec3 least = vec3(-1e-5);
                    gl_FragColor =
                        vec4(any(lessThan(inside, least)), any(lessThan(at_centre, least)),
                             all(greaterThan(at_centre, vec3(0.05))) &&
                                 distance(inside, at_centre) > 1e-5,
                             1);
                }));
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 30; i++) {
        const float x = random_float(0, SIZE);

        glColor3f(i % 3 == 0, i % 3 == 1, i % 3 == 2);
        glVertex2f(x, random_float(0, SIZE));
    }
    glEnd();
    expect_equal(count_lit(), 0);
    expect_bytes(read_plane(GL_BLUE), &(struct plane){0}, sizeof(struct plane));
    expect(memcmp(read_plane(GL_GREEN), &(struct plane){0}, sizeof(struct plane)) != 0);
}

TEST_ON(SURFACE_MULTISAMPLE, a_shaders_depth_and_discard_hold_for_every_sample)
{
    use_shaders(NULL, GLSL(void main() {
                    if (gl_FragCoord.y > 20.0)
                        discard;
                    gl_FragDepth = gl_FragCoord.x / 128.0;
                    gl_FragColor = vec4(1);
                }));
    glClearDepth(30.4 / 128);
    clear();
    glEnable(GL_DEPTH_TEST);
    fill_window();
    expect_lit_box(0, 0, 30, 20);
}

TEST_ON(SURFACE_MULTISAMPLE, a_shaders_alpha_gives_coverage)
{
    use_shaders(NULL,
                GLSL(void main() { gl_FragColor = vec4(1, 1, 1, floor(gl_FragCoord.x) / 4.0); }));
    glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    glEnable(GL_SAMPLE_ALPHA_TO_ONE);
    fill_window();
    for (int x = 0; x <= 4; x++)
        expect_pixel(x, 5, FLOATS(x / 4.0F, x / 4.0F, x / 4.0F, x / 4.0F), 1);
}

/* Section 3.3: below the threshold, a point keeps that size and its alpha falls with its area. */
TEST_ON(SURFACE_MULTISAMPLE, small_points_fade_after_the_shader)
{
    glPointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, 8);
    glPointSize(4);
    for (int which = NO_STAND_IN; which < STAND_INS; which++) {
        set_case("stand-in %d", which);
        clear();
        use_stand_in(which);
        draw_point(20, 20);
        expect_pixel(22, 20, FLOATS(1, 1, 1, 0.25F), 1);
    }
}

static void draw_textured_fan(uint8_t picture[SIZE][SIZE][4])
{
    seed_random(2);
    clear();
    glBegin(GL_TRIANGLE_FAN);
    for (int i = 0; i < 4; i++) {
        const float w = random_float(1, 2);
        float data[4];

        random_floats(data, 4, 0, 1);
        glColor4fv(data);
        glTexCoord2fv(data);
        glVertex4f(i == 1 || i == 2 ? SIZE * w : 0, i < 2 ? 0 : SIZE * w, 0, w);
    }
    glEnd();
    glReadPixels(0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, picture);
}

/* A driver may run the first shader in fewer bits. */
TEST(a_texel_times_a_colour_is_the_same_however_it_is_written)
{
    static uint8_t plain[SIZE][SIZE][4], roundabout[SIZE][SIZE][4];
    uint8_t texels[4][4][4];

    random_bytes(texels, sizeof texels);
    use_new_texture(GL_TEXTURE_2D);
    set_filters(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    use_shaders(NULL, GLSL(uniform sampler2D image; void main() {
                    gl_FragColor = texture2D(image, gl_TexCoord[0].st) * gl_Color * 0.75;
                }));
    draw_textured_fan(plain);
    use_shaders(NULL, GLSL(uniform sampler2D image; void main() {
                    gl_FragColor =
                        sqrt(pow(texture2D(image, gl_TexCoord[0].st) * gl_Color, vec4(2))) * 0.75;
                }));
    draw_textured_fan(roundabout);
    expect(count_lit() > SIZE * SIZE / 2);
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++)
            for (int c = 0; c < 4; c++)
                expect_near(plain[y][x][c], roundabout[y][x][c], 2);
}

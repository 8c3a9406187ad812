/* A multisampled renderbuffer or window keeps its samples in short forms where it can; a
 * multisample texture keeps each one. After the same commands they must hold the same samples. */
#include "targets.h"

enum { SAMPLES = 4, ROUNDS = 40, STEPS = 8 };
enum { ALL_BUFFERS = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT };

struct contents {
    uint32_t colors[SIZE][SIZE], depths_and_stencils[SIZE][SIZE];
    GLuint passed;
};

static GLuint new_framebuffer(int samples)
{
    const GLuint name = use_new_framebuffer();

    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, samples);
    attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, samples);
    return name;
}

static GLuint new_texture_framebuffer(void)
{
    const GLuint name = use_new_framebuffer();

    attach_sample_texture(GL_COLOR_ATTACHMENT0, GL_RGBA8);
    attach_sample_texture(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8);
    return name;
}

static bool one_in(int count)
{
    return !random_int(0, count - 1);
}

static void set_random_state(void)
{
    set_enabled(GL_SCISSOR_TEST, one_in(4));
    const int x = random_int(0, SIZE / 2), y = random_int(0, SIZE / 2);
    glScissor(x, y, SIZE / 2 - 1, SIZE / 2 + 1);
    set_enabled(GL_DEPTH_TEST, !one_in(8));
    glDepthFunc(one_in(2) ? GL_LESS : random_int(GL_NEVER, GL_ALWAYS));
    glDepthMask(!one_in(6));
    set_enabled(GL_DEPTH_CLAMP, one_in(4));
    set_enabled(GL_STENCIL_TEST, one_in(10));
    glStencilOp(GL_KEEP, GL_INVERT, GL_INCR);
    set_enabled(GL_BLEND, one_in(3));
    glBlendFunc(GL_SRC_ALPHA, one_in(3) ? GL_ONE : GL_ONE_MINUS_SRC_ALPHA);
    set_enabled(GL_COLOR_LOGIC_OP, one_in(12));
    glLogicOp(GL_XOR);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, !one_in(8));
    set_enabled(GL_MULTISAMPLE, !one_in(8));
    set_enabled(GL_FOG, one_in(3));
}

/* Some reach past the near and far planes, and some are drawn twice, to meet their own depths. */
static void draw_random_triangle(void)
{
    const float reach = one_in(4) ? 8 : 2 * SIZE, slope = one_in(3) ? 0 : random_float(0, 1.5F);
    const float centre[3] = {SIZE / 2.0F, SIZE / 2.0F, random_float(-1, 1)};
    float corners[3][3], colors[3][4];

    random_colors(colors[0], 4);
    random_colors(colors[1], 4);
    random_colors(colors[2], 4);
    for (int i = 0; i < 9; i++)
        corners[i / 3][i % 3] = centre[i % 3] + random_float(-1, 1) * (i % 3 == 2 ? slope : reach);
    glBegin(GL_TRIANGLES);
    for (int i = 0, count = one_in(4) ? 6 : 3; i < count; i++) {
        glColor4fv(colors[(i + i / 3) % 3]);
        glVertex3fv(corners[i % 3]);
    }
    glEnd();
}

static void clear_at_random(GLbitfield buffers)
{
    float color[4];

    random_colors(color, 4);
    glClearColor(color[0], color[1], color[2], color[3]);
    glClearDepth(one_in(3) ? random_float(0, 1) : 1);
    glClearStencil(random_int(0, 3));
    glClear(buffers);
}

static void take_random_step(void)
{
    static const uint8_t stencils[8][8] = {{1, 2, 3}, {4, 5}, {[7] = 6}};

    glPushAttrib(GL_ALL_ATTRIB_BITS);
    set_random_state();
    if (one_in(5)) {
        clear_at_random(ALL_BUFFERS & random_int(0, UINT16_MAX));
    } else if (one_in(20)) {
        glWindowPos2i(random_int(0, SIZE), SIZE / 2);
        glDrawPixels(8, 8, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, stencils);
    } else {
        draw_random_triangle();
    }
    glPopAttrib();
}

static void read_contents(struct contents *contents)
{
    glReadPixels(0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, contents->colors);
    glReadPixels(0, 0, SIZE, SIZE, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8,
                 contents->depths_and_stencils);
}

/* The copy is shifted off the grid of blocks, and perhaps flipped along either axis. */
static void blit_at_random(GLuint to, GLuint from)
{
    const int x = random_int(0, 5), y = random_int(0, 5), side = SIZE - 3;
    const int flip_x = one_in(3) * side, flip_y = one_in(3) * side;

    glBindFramebuffer(GL_READ_FRAMEBUFFER, from);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to);
    glBlitFramebuffer(x, y, x + side, y + side, 1 + flip_x, 2 + flip_y, 1 + side - flip_x,
                      2 + side - flip_y, ALL_BUFFERS, GL_NEAREST);
}

static void play_round(int round, GLuint samples, GLuint spare, GLuint resolved,
                       struct contents *contents)
{
    seed_random(round);
    glBindFramebuffer(GL_FRAMEBUFFER, samples);
    if (round % 4 == 0)
        clear_at_random(round ? GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT : ALL_BUFFERS);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    for (int step = 0; step < STEPS; step++)
        take_random_step();
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &contents->passed);
    if (round % 8 == 7) {
        blit_at_random(spare, samples);
        blit_at_random(samples, spare);
    }
    blit_at_random(resolved, samples);
    glBindFramebuffer(GL_FRAMEBUFFER, resolved);
    read_contents(contents);
}

static GLuint cleared(GLuint framebuffer)
{
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glClearColor(0, 0, 0, 0);
    glClearDepth(1);
    glClearStencil(0);
    glClear(ALL_BUFFERS);
    return framebuffer;
}

static void compare_with_textures(GLuint samples)
{
    static struct contents wanted, got;
    const GLuint reference[3] = {cleared(new_texture_framebuffer()),
                                 cleared(new_texture_framebuffer()), cleared(new_framebuffer(0))};
    const GLuint spare = cleared(new_framebuffer(SAMPLES)), resolved = cleared(new_framebuffer(0));
    int rounds_drawn = 0;

    for (int round = 0; round < ROUNDS; round++) {
        set_case("round %d", round);
        play_round(round, reference[0], reference[1], reference[2], &wanted);
        play_round(round, samples, spare, resolved, &got);
        expect_bytes(&got, &wanted, sizeof got);
        rounds_drawn += wanted.passed > SIZE * SIZE;
        if (samples || round % 3) /* only a window's samples can be read without a blit */
            continue;
        glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
        read_contents(&got);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, reference[0]);
        glBlitFramebuffer(0, 0, SIZE, SIZE, 0, 0, SIZE, SIZE, ALL_BUFFERS, GL_NEAREST);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, resolved);
        read_contents(&wanted);
        expect_bytes(&got, &wanted, sizeof got);
        cleared(resolved);
        cleared(reference[2]);
    }
    expect(rounds_drawn > ROUNDS / 2);
}

TEST(a_renderbuffer_holds_the_samples_that_a_texture_does)
{
    compare_with_textures(new_framebuffer(SAMPLES));
}

TEST_ON(SURFACE_MULTISAMPLE, so_does_a_surface)
{
    compare_with_textures(0);
}

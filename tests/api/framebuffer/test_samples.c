/* Multisample textures, the sample mask and sample positions (ARB_texture_multisample), and what
 * each sample holds after clears, drawing and blits. */
#include "stand_ins.h"
#include "targets.h"

enum { SAMPLES = 4 };

static GLuint use_samples(GLenum format)
{
    const GLuint framebuffer = use_new_framebuffer();

    attach_sample_texture(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8);
    attach_sample_texture(GL_COLOR_ATTACHMENT0, format);
    expect_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
    clear();
    return framebuffer;
}

TEST_ALSO_SHADED(samples_lie_where_the_query_says)
{
    use_samples(GL_RGBA8);
    glEnable(GL_SAMPLE_MASK);
    for (int sample = 0; sample < SAMPLES; sample++) {
        float at[2];

        set_case("sample %d", sample);
        glGetMultisamplefv(GL_SAMPLE_POSITION, sample, at);
        clear();
        glSampleMaski(0, 1U << sample);
        glRectf(5 + at[0] - 0.02F, 7 + at[1] - 0.02F, 5 + at[0] + 0.02F, 7 + at[1] + 0.02F);
        glSampleMaski(0, ~(1U << sample));
        glRectf(6 + at[0] - 0.02F, 7 + at[1] - 0.02F, 6 + at[0] + 0.02F, 7 + at[1] + 0.02F);

        const struct float_picture *picture = resolve_floats();
        expect_near(picture->at[7][5][0], 0.25, 1e-6);
        expect_near(picture->at[7][6][0], 0, 0);
    }
}

TEST_ALSO_SHADED(the_mask_guards_colour_depth_and_the_query)
{
    use_samples(GL_RGBA32F);
    glEnable(GL_DEPTH_TEST);
    for (unsigned mask = 0; mask < 16; mask++) {
        const float share = (float)__builtin_popcount(mask) / SAMPLES;
        GLuint passed = 0;

        set_case("mask %u", mask);
        clear();
        glEnable(GL_SAMPLE_MASK);
        glSampleMaski(0, mask | 0xF0);
        glColor4fv(RED);
        glBeginQuery(GL_SAMPLES_PASSED, 1);
        fill_at_depth(0, 0, 8, 8, 0.25F);
        glEndQuery(GL_SAMPLES_PASSED);
        glDisable(GL_SAMPLE_MASK);
        glColor4fv(GREEN);
        fill_at_depth(0, 0, 8, 8, 0.5F);
        glGetQueryObjectuiv(1, GL_QUERY_RESULT, &passed);
        expect_equal(passed, 64L * __builtin_popcount(mask));
        expect_floats(resolve_floats()->at[3][3], FLOATS(share, 1 - share, 0, 1), 4, 1e-6);
    }
}

TEST(the_mask_needs_multisampling)
{
    glEnable(GL_SAMPLE_MASK);
    glSampleMaski(0, 0);
    fill_window();
    expect_lit_box(0, 0, SIZE, SIZE);
    use_samples(GL_RGBA8);
    glDisable(GL_MULTISAMPLE);
    fill_window();
    expect_floats(resolve_floats()->at[3][3], WHITE, 4, 0);
}

TEST(an_srgb_resolve_averages_light)
{
    const GLuint samples = use_samples(GL_SRGB8_ALPHA8);

    glEnable(GL_FRAMEBUFFER_SRGB);
    glEnable(GL_SAMPLE_MASK);
    glSampleMaski(0, 3);
    fill_window();
    const GLuint resolved = use_color_buffers(1, (const GLenum[]){GL_SRGB8_ALPHA8});
    glBindFramebuffer(GL_READ_FRAMEBUFFER, samples);
    glBlitFramebuffer(0, 0, SIZE, SIZE, 0, 0, SIZE, SIZE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, resolved);
    glDisable(GL_FRAMEBUFFER_SRGB);

    const float half = (float)(1.055 * pow(0.5, 1 / 2.4) - 0.055);
    expect_pixel(5, 5, FLOATS(half, half, half, 0.5F), 0.6);
}

/* What each sample should hold, for rectangles on whole pixels. */
static struct {
    int red, depth, stencil;
} model[SIZE][SIZE][SAMPLES];

struct step {
    int x0, y0, x1, y1, red, depth;
    unsigned samples;
    bool clears, adds, tests_depth, counts;
};

static struct step random_step(void)
{
    struct step step = {0, 0, SIZE, SIZE, .samples = 15};

    if (random_int(0, 3)) {
        step.x0 = random_int(0, SIZE - 1);
        step.y0 = random_int(0, SIZE - 1);
        step.x1 = random_int(step.x0, SIZE);
        step.y1 = random_int(step.y0, SIZE);
    }
    step.clears = !random_int(0, 3);
    /* Clears often repeat a value, which a driver may take for a chance to do less. */
    step.red = step.clears ? 8 * random_int(0, 1) : 4 * random_int(0, 20);
    step.depth = step.clears ? random_int(7, 8) : random_int(1, 7);
    if (!step.clears && random_int(0, 1))
        step.samples = random_int(0, 15);
    step.adds = !step.clears && !random_int(0, 2);
    step.tests_depth = random_int(0, 1);
    step.counts = !random_int(0, 3);
    return step;
}

static void take_step(struct step step)
{
    glScissor(step.x0, step.y0, step.x1 - step.x0, step.y1 - step.y0);
    set_enabled(GL_SCISSOR_TEST, step.clears);
    set_enabled(GL_BLEND, step.adds);
    set_enabled(GL_DEPTH_TEST, step.tests_depth);
    set_enabled(GL_STENCIL_TEST, step.counts);
    glSampleMaski(0, step.samples);
    glClearColor((float)step.red / 255, 0, 0, 0);
    glClearDepth(step.depth / 8.0);
    glColor3ub(step.red, 0, 0);
    if (step.clears)
        glClear(GL_COLOR_BUFFER_BIT | (step.tests_depth ? GL_DEPTH_BUFFER_BIT : 0) |
                (step.counts ? GL_STENCIL_BUFFER_BIT : 0));
    else
        fill_at_depth((float)step.x0, (float)step.y0, (float)step.x1, (float)step.y1,
                      (float)step.depth / 8 - 0.01F);
    glDisable(GL_SCISSOR_TEST);
}

static void predict_step(struct step step)
{
    for (int y = step.y0; y < step.y1; y++) {
        for (int i = step.x0 * SAMPLES; i < step.x1 * SAMPLES; i++) {
            __typeof__(model[0][0][0]) *at = &model[y][i / SAMPLES][i % SAMPLES];

            if (!(step.samples >> i % SAMPLES & 1) ||
                (!step.clears && step.tests_depth && step.depth > at->depth))
                continue;
            at->red = step.adds ? (int)fmin(at->red + step.red, 255) : step.red;
            if (step.tests_depth)
                at->depth = step.depth;
            if (step.counts)
                at->stencil = step.clears ? 0 : at->stencil + 1;
        }
    }
}

/* `source` is copied sample by sample into `copy`, unless that is 0, and resolved into the window.
 */
static void expect_model(GLuint source, GLuint copy)
{
    struct plane red, stencil;

    for (int i = copy ? 0 : 1; i < 2; i++) {
        glBindFramebuffer(GL_READ_FRAMEBUFFER, i && copy ? copy : source);
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, i ? 0 : copy);
        glBlitFramebuffer(0, 0, SIZE, SIZE, 0, 0, SIZE, SIZE,
                          GL_COLOR_BUFFER_BIT | GL_STENCIL_BUFFER_BIT, GL_NEAREST);
    }
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    for (int i = 0; i < SIZE * SIZE; i++) {
        int sum = 2;

        for (int sample = 0; sample < SAMPLES; sample++)
            sum += model[i / SIZE][i % SIZE][sample].red;
        red.at[i / SIZE][i % SIZE] = sum / SAMPLES;
        stencil.at[i / SIZE][i % SIZE] = model[i / SIZE][i % SIZE][0].stencil;
    }
    expect_red(&red, 0);
    expect_bytes(read_plane(GL_STENCIL_INDEX), &stencil, sizeof stencil);
    glBindFramebuffer(GL_FRAMEBUFFER, source);
}

TEST_ALSO_SHADED(every_sample_keeps_its_own_history)
{
    const GLuint copy = use_samples(GL_RGBA8), framebuffer = use_new_framebuffer();

    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, SAMPLES);
    attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, SAMPLES);
    glEnable(GL_SAMPLE_MASK);
    glBlendFunc(GL_ONE, GL_ONE);
    glDepthFunc(GL_LEQUAL);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    for (int i = 0; i < 300; i++) {
        const struct step step = i ? random_step() : (struct step){0,
                                                                   0,
                                                                   SIZE,
                                                                   SIZE,
                                                                   0,
                                                                   8,
                                                                   15,
                                                                   .clears = true,
                                                                   .tests_depth = true,
                                                                   .counts = true};

        set_case("step %d", i);
        take_step(step);
        predict_step(step);
        if (i % 3 == 2)
            expect_model(framebuffer, i % 15 == 2 ? copy : 0);
    }
}

TEST(attachments_must_agree_on_their_samples)
{
    use_samples(GL_RGBA8);
    expect_state(GL_SAMPLES, SAMPLES);
    attach_renderbuffer(GL_COLOR_ATTACHMENT1, GL_RGBA8, 0);
    expect_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE);
    expect_error(GL_INVALID_FRAMEBUFFER_OPERATION, clear());
    attach_renderbuffer(GL_COLOR_ATTACHMENT1, GL_RGBA16F, SAMPLES);
    expect_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
    glTexImage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, SAMPLES, GL_RGBA8, SIZE, SIZE, GL_FALSE);
    expect_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE);
}

TEST(bad_sample_arguments_are_refused)
{
    float at[2] = {-1, -1};
    GLint mask = 0;

    use_samples(GL_RGBA8);
    expect_error(GL_INVALID_VALUE, glGetMultisamplefv(GL_SAMPLE_POSITION, SAMPLES, at));
    expect_error(GL_INVALID_ENUM, glGetMultisamplefv(GL_SAMPLES, 0, at));
    expect_floats(at, FLOATS(-1, -1), 2, 0);
    expect_error(GL_INVALID_VALUE, glSampleMaski(get_integer(GL_MAX_SAMPLE_MASK_WORDS), 0));
    glGetIntegerIndexedvEXT(GL_SAMPLE_MASK_VALUE, 0, &mask);
    expect_equal(mask & 15, 15);
    expect_error(GL_INVALID_OPERATION,
                 glTexImage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, 64, GL_RGBA8, 4, 4, GL_TRUE));
    expect_error(GL_INVALID_ENUM,
                 glTexImage2DMultisample(GL_TEXTURE_2D, 4, GL_RGBA8, 4, 4, GL_TRUE));
    expect_error(GL_INVALID_OPERATION, read_value(GL_RED, 0, 0));
    expect_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
}

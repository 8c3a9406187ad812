/* A batch that samples an image that it draws to has its bands drawn one at a time, whichever
 * command closed the loop. Each band of a watching run takes long enough for others to join it. */
#include "unit.h"

#include <stdlib.h>

#include "dispatch/dispatch.h"
#include "state/draw/submit.h"
#include "util/clock.h"

enum { SIDE = 512, SAMPLED = 1, OTHER = 2 };

static sgl_context *ctx;
static atomic_int bands_under_way, bands_watched, overlaps;

static void watch_band(const sgl_row_writer *writer, int y0, int y1)
{
    (void)writer, (void)y0, (void)y1;
    overlaps += bands_under_way++ > 0;
    sgl_sleep_until(sgl_now() + SGL_SECOND / 1000);
    bands_under_way--;
    bands_watched++;
}

static void draw(void)
{
    sgl_DrawArrays(ctx, GL_TRIANGLES, 0, 3);
}

static int count_overlaps(void)
{
    static const sgl_row_writer watcher = {watch_band};
    const uint32_t serial = sgl_queue_of(ctx)->serial;
    bands_watched = overlaps = 0;
    assert_non_null(
        sgl_queue_add_run(ctx->queue, &(sgl_run){0, SIDE, SGL_RUN_ROWS, .writer = &watcher}, 0));
    sgl_finish_drawing(ctx);
    assert_int_equal(sgl_GetError(ctx), GL_NO_ERROR);
    assert_int_equal(ctx->queue->serial, serial + 1);
    assert_true(bands_watched > 8);
    return overlaps;
}

static void expect_bands_in_turn(void)
{
    assert_int_equal(count_overlaps(), 0);
}

static void attach(GLenum attachment, GLuint texture)
{
    sgl_FramebufferTexture2D(ctx, GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, texture, 0);
}

/* Each texture is the colour buffer of the framebuffer of its name. One is sampled into the other,
 * so that every snapshot is up to date before a test closes the loop. */
static int open_context(void **unused)
{
    (void)unused;
    static const float corners[] = {-1, -1, 1, -1, 0, 1};
    setenv("STIPPLEGL_THREADS", "4", true);
    if (!(ctx = sgl_context_create(&sgl_tables, false, false, NULL)))
        return 1;
    sgl_context_bind(ctx, NULL, NULL);
    for (GLuint name = SAMPLED; name <= OTHER; name++) {
        sgl_BindTexture(ctx, GL_TEXTURE_2D, name);
        sgl_TexImage2D(ctx, GL_TEXTURE_2D, 0, GL_RGBA8, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                       NULL);
        sgl_GenerateMipmap(ctx, GL_TEXTURE_2D);
        sgl_BindFramebuffer(ctx, GL_FRAMEBUFFER, name);
        attach(GL_COLOR_ATTACHMENT0, name);
    }
    sgl_Viewport(ctx, 0, 0, 8, 8);
    sgl_VertexPointer(ctx, 2, GL_FLOAT, 0, corners);
    sgl_EnableClientState(ctx, GL_VERTEX_ARRAY);
    sgl_BindTexture(ctx, GL_TEXTURE_2D, SAMPLED);
    sgl_Enable(ctx, GL_TEXTURE_2D);
    draw();
    return sgl_GetError(ctx) != GL_NO_ERROR;
}

static int close_context(void **unused)
{
    (void)unused;
    sgl_context_destroy(ctx);
    return 0;
}

/* The control. On a busy machine, workers may miss a whole batch. */
TEST(bands_overlap_without_a_loop)
{
    for (int batch = 0; batch < 1000 && !(draw(), count_overlaps()); batch++)
        continue;
    assert_int_not_equal(overlaps, 0);
}

TEST(by_binding_the_texture)
{
    sgl_BindTexture(ctx, GL_TEXTURE_2D, OTHER);
    draw();
    expect_bands_in_turn();
}

TEST(by_binding_the_framebuffer)
{
    sgl_BindFramebuffer(ctx, GL_FRAMEBUFFER, SAMPLED);
    draw();
    expect_bands_in_turn();
}

TEST(by_attaching_the_texture)
{
    attach(GL_COLOR_ATTACHMENT0, SAMPLED);
    draw();
    expect_bands_in_turn();
}

TEST(by_choosing_the_draw_buffer)
{
    attach(GL_COLOR_ATTACHMENT1, SAMPLED);
    draw();
    sgl_DrawBuffer(ctx, GL_COLOR_ATTACHMENT1);
    draw();
    expect_bands_in_turn();
}

/* A clear brings the target up to date without deriving anything for a draw. */
TEST(by_binding_the_framebuffer_and_clearing)
{
    sgl_BindFramebuffer(ctx, GL_FRAMEBUFFER, SAMPLED);
    sgl_Clear(ctx, GL_COLOR_BUFFER_BIT);
    draw();
    expect_bands_in_turn();
}

TEST(by_binding_the_framebuffer_under_a_program_in_every_batch)
{
    static const char text[] = "!!ARBfp1.0 TEX result.color, fragment.position, texture, 2D; END";
    sgl_ProgramString(ctx, GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, sizeof text - 1,
                      text);
    sgl_Enable(ctx, GL_FRAGMENT_PROGRAM_ARB);
    sgl_Disable(ctx, GL_TEXTURE_2D);
    draw();
    sgl_BindFramebuffer(ctx, GL_FRAMEBUFFER, SAMPLED);
    for (int batch = 0; batch < 5; batch++) {
        draw();
        expect_bands_in_turn();
    }
}

#define LOOP_TEST(name) cmocka_unit_test_setup_teardown(name, open_context, close_context)
RUN_TESTS(LOOP_TEST(bands_overlap_without_a_loop), LOOP_TEST(by_binding_the_texture),
          LOOP_TEST(by_binding_the_framebuffer), LOOP_TEST(by_attaching_the_texture),
          LOOP_TEST(by_choosing_the_draw_buffer),
          LOOP_TEST(by_binding_the_framebuffer_and_clearing),
          LOOP_TEST(by_binding_the_framebuffer_under_a_program_in_every_batch))

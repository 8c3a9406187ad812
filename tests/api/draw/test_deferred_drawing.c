/* However late the driver draws, changing or deleting an object never reaches earlier calls. */
#include "harness.h"

/* Small draws may wait in a batch, and large ones may go to other threads. */
static const int quad_counts[] = {1, 20000};

enum { MAX_VERTICES = 4 * 20000 };

static GLshort vertices[MAX_VERTICES][2];
static GLuint indices[MAX_VERTICES];

/* The last quad is the box that the tests look for; the rest draw over its corner. */
static void make_quads(int count)
{
    for (int i = 0; i < 4 * count; i++) {
        const int side = i / 4 == count - 1 ? 64 : 2;

        vertices[i][0] = (GLshort)(i % 4 == 1 || i % 4 == 2 ? side : 0);
        vertices[i][1] = (GLshort)(i % 4 >= 2 ? side : 0);
        indices[i] = i;
    }
    glEnableClientState(GL_VERTEX_ARRAY);
    clear();
}

static void draw_client_quads(int count)
{
    make_quads(count);
    glVertexPointer(2, GL_SHORT, 0, vertices);
    glDrawElements(GL_QUADS, 4 * count, GL_UNSIGNED_INT, indices);
}

#define expect_box() expect_lit_box(0, 0, 64, 64)

static void blacken_texture(GLuint framebuffer)
{
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D,
                           get_integer(GL_TEXTURE_BINDING_2D), 0);
    clear();
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

static void delete_bound_texture(void)
{
    glDeleteTextures(1, (const GLuint[]){get_integer(GL_TEXTURE_BINDING_2D)});
    use_solid_texture(GL_RGBA8, BLACK); /* may take the same memory */
}

enum { TEXTURE_CHANGES = 8 };

static void change_texture(int how)
{
    const GLenum target = GL_TEXTURE_2D;
    GLuint framebuffer = 0;

    switch (how) {
    case 0: glTexSubImage2D(target, 0, 0, 0, 1, 1, GL_RGBA, GL_FLOAT, BLACK); break;
    case 1: glTexImage2D(target, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_FLOAT, BLACK); break;
    case 2: glTexImage2D(target, 0, GL_LUMINANCE8, 2, 2, 0, GL_RED, GL_FLOAT, BLACK); break;
    case 3: glCopyTexSubImage2D(target, 0, 0, 0, 100, 100, 1, 1); break;
    case 4: glCopyTexImage2D(target, 0, GL_RGBA8, 100, 100, 4, 4, 0); break;
    case 5: glTexParameteri(target, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER); break;
    case 6: delete_bound_texture(); break;
    default:
        glGenFramebuffers(1, &framebuffer);
        blacken_texture(framebuffer);
        break;
    }
}

TEST(a_texture_may_change_in_any_way_after_a_draw)
{
    glTexCoord2f(5.5F, 0.5F);
    for (int i = 0; i < 3 * TEXTURE_CHANGES; i++) {
        set_case("change %d after draw %d", i / 3, i % 3);
        use_solid_texture(GL_RGBA8, RED);
        if (i % 3 < 2) {
            draw_client_quads(quad_counts[i % 3]);
        } else {
            clear();
            glRecti(0, 0, 64, 64);
        }
        change_texture(i / 3);
        glRecti(70, 0, 90, 64); /* shows the change, so it stays black */
        expect_box();
    }
}

TEST(one_texel_rewritten_between_many_draws_shows_every_version)
{
    static struct plane expected;

    use_solid_texture(GL_LUMINANCE8, BLACK);
    random_bytes(&expected, sizeof expected / 8);
    for (int i = 0; i < SIZE * SIZE / 8; i++) {
        const int x = i % SIZE, y = i / SIZE;

        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RED, GL_UNSIGNED_BYTE, &expected.at[y][x]);
        glRecti(x, y, x + 1, y + 1);
    }
    expect_red(&expected, 0);
}

enum { BUFFER_CHANGES = 6 };

static void change_buffer(int how, GLenum target, GLuint name, GLsizeiptr size)
{
    static const uint8_t zeros[sizeof indices];

    switch (how) {
    case 0: glBufferSubData(target, 0, size, zeros); break;
    case 1: glBufferData(target, size, zeros, GL_STATIC_DRAW); break;
    case 2:
    case 3:
        memset(glMapBuffer(target, how == 2 ? GL_WRITE_ONLY : GL_READ_WRITE), 0, size);
        glUnmapBuffer(target);
        break;
    case 4:
        glBindBuffer(GL_PIXEL_PACK_BUFFER, name);
        glReadPixels(100, 100, 4, 1, GL_RGBA, GL_UNSIGNED_BYTE, buffer_offset(size - 16));
        glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
        break;
    default:
        glDeleteBuffers(1, &name);
        use_new_buffer(target, size, zeros);
        break;
    }
}

TEST(vertex_and_index_buffers_may_change_in_any_way_after_a_draw)
{
    for (int i = 0; i < 4 * BUFFER_CHANGES; i++) {
        const int count = quad_counts[i % 2];
        const GLsizeiptr size = (GLsizeiptr)(4 * sizeof indices[0]) * count; /* of either array */

        set_case("change %d to the %s of %d quads", i / 4, i & 2 ? "indices" : "vertices", count);
        make_quads(count);
        const GLuint vertex_buffer = use_new_buffer(GL_ARRAY_BUFFER, size, vertices);
        const GLuint index_buffer = use_new_buffer(GL_ELEMENT_ARRAY_BUFFER, size, indices);
        glVertexPointer(2, GL_SHORT, 0, NULL);
        glDrawElements(GL_QUADS, 4 * count, GL_UNSIGNED_INT, NULL);
        if (i & 2)
            change_buffer(i / 4, GL_ELEMENT_ARRAY_BUFFER, index_buffer, size);
        else
            change_buffer(i / 4, GL_ARRAY_BUFFER, vertex_buffer, size);
        expect_box();
    }
}

TEST(a_pixel_buffer_may_change_in_any_way_after_a_draw)
{
    static uint8_t image[64][64];

    memset(image, 255, sizeof image);
    glRasterPos2i(0, 0);
    for (int i = 0; i < 2 * BUFFER_CHANGES; i++) {
        const GLuint buffer = use_new_buffer(GL_PIXEL_UNPACK_BUFFER, sizeof image, image);

        set_case("change %d after %s", i / 2, i % 2 ? "a bitmap" : "an image");
        clear();
        if (i % 2)
            glBitmap(64, 64, 0, 0, 0, 0, NULL);
        else
            glDrawPixels(64, 64, GL_RED, GL_UNSIGNED_BYTE, NULL);
        change_buffer(i / 2, GL_PIXEL_UNPACK_BUFFER, buffer, sizeof image);
        expect_box();
    }
}

TEST(client_arrays_may_be_overwritten_and_lists_replaced_after_a_draw)
{
    for (int i = 0; i < 3 * COUNT(quad_counts); i++) {
        const int how = i / COUNT(quad_counts);

        set_case("case %d", i);
        if (how > 0)
            glNewList(1, GL_COMPILE);
        draw_client_quads(quad_counts[i % COUNT(quad_counts)]);
        memset(vertices, 0, sizeof vertices);
        memset(indices, 0, sizeof indices);
        if (how > 0) {
            glEndList();
            glCallList(1);
        }
        if (how == 2)
            glDeleteLists(1, 1);
        glNewList(1, GL_COMPILE);
        glDrawArrays(GL_QUADS, 0, MAX_VERTICES);
        glEndList();
        expect_box();
    }
}

TEST(what_is_drawn_into_a_texture_is_there_for_the_next_draw)
{
    GLuint framebuffer = 0;

    use_solid_texture(GL_RGBA8, WHITE);
    glGenFramebuffers(1, &framebuffer);
    blacken_texture(framebuffer);
    for (int x = 0; x < 16; x++) {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glDisable(GL_TEXTURE_2D);
        glColor3ub(17 * x, 0, 0);
        fill_window();
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        glEnable(GL_TEXTURE_2D);
        glColor4fv(WHITE);
        glRecti(x, 0, x + 1, 1);
    }
    for (int x = 0; x < 16; x++)
        expect_pixel(x, 0, FLOATS(x / 15.0F, 0, 0, 1), 0);
}

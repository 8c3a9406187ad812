/* A window's images, in memory that the X server can read directly.
 *
 * The depth buffer lies there too. The server has no use for it, but images that lie end to end
 * fill huge pages with little waste. */
#include "winsys/x11/segment.h"

#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

#include "winsys/x11/shared_memory.h"

#define IMAGES_PER_SEGMENT 3 /* front, back and depth */

/* Keeps a pixel's colour and depth in different sets of the cache. */
#define IMAGE_GAP 2048

struct sgl_x11_segment {
    sgl_shared shared;
    int file;            /* -1 once it has gone to the server */
    unsigned generation; /* a forked child has a copy of the memory, which no server knows */
    size_t image_size;
    sgl_shared_memory memory;
};

static bool can_pass_descriptors(xcb_connection_t *xcb)
{
    struct sockaddr_storage address = {0};
    socklen_t length = sizeof address;
    getsockname(sgl_x.xcb_get_file_descriptor(xcb), (struct sockaddr *)&address, &length);
    if (!sgl_x.has_shm || address.ss_family != AF_UNIX)
        return false;
    const xcb_query_extension_reply_t *extension =
        sgl_x.xcb_get_extension_data(xcb, sgl_x.xcb_shm_id);
    if (!extension || !extension->present)
        return false;
    xcb_shm_query_version_reply_t *version =
        sgl_x11_reply(xcb, sgl_x.xcb_shm_query_version(xcb).sequence);
    bool recent = version && (version->major_version > 1 || version->minor_version >= 2);
    free(version);
    return recent;
}

void sgl_x11_probe_shared_memory(sgl_x11_connection *connection)
{
    if (connection->shm == SGL_SHM_UNTRIED)
        connection->shm = can_pass_descriptors(connection->xcb) ? SGL_SHM_WORKS : SGL_SHM_ABSENT;
}

static void destroy_segment(void *shared)
{
    sgl_x11_segment *segment = shared;
    if (segment->file >= 0 && segment->generation == sgl_x11_generation())
        close(segment->file); /* a forked child may have put the number to another use */
    sgl_shared_memory_close(&segment->memory);
    free(segment);
}

static sgl_x11_segment *create_segment(size_t image_size)
{
    sgl_x11_segment *segment =
        image_size <= INT32_MAX / IMAGES_PER_SEGMENT ? calloc(1, sizeof *segment) : NULL;
    if (!segment)
        return NULL;
    segment->file = sgl_shared_memory_open(&segment->memory, IMAGES_PER_SEGMENT * image_size);
    if (segment->file < 0) {
        free(segment);
        return NULL;
    }
    sgl_shared_init(segment, destroy_segment);
    segment->image_size = image_size;
    segment->generation = sgl_x11_generation();
    return segment;
}

static void release_image(sgl_image *image)
{
    sgl_unref(image->memory);
}

static bool has_room(const sgl_x11_segment *segment, size_t image_size)
{
    return segment->generation == sgl_x11_generation() && segment->image_size == image_size &&
           segment->memory.used < IMAGES_PER_SEGMENT * image_size;
}

sgl_image *sgl_x11_create_shared_image(sgl_x11_segment **current, int width, int height)
{
    const size_t size =
        (size_t)sgl_image_padded_width(width) * sgl_image_padded_height(height) * sizeof(uint32_t) +
        IMAGE_GAP;
    if (!*current || !has_room(*current, size)) {
        sgl_unref(*current);
        if (!(*current = create_segment(size)))
            return NULL;
    }
    uint32_t *first_row = sgl_shared_memory_take(&(*current)->memory, size);
    sgl_image *image = sgl_image_wrap_top_down(width, height, first_row, *current, release_image);
    if (image)
        sgl_ref(*current);
    return image;
}

void sgl_x11_detach(xcb_connection_t *xcb, sgl_x11_attachment *attachment)
{
    if (xcb && attachment->segment)
        SGL_X11_SEND(xcb, shm_detach, attachment->id);
    sgl_unref(attachment->segment);
    attachment->segment = NULL;
}

static bool attach(sgl_x11_connection *connection, sgl_x11_attachment *attachment,
                   sgl_x11_segment *segment)
{
    xcb_connection_t *xcb = connection->xcb;
    if (segment->file < 0 || connection->shm != SGL_SHM_WORKS)
        return false;
    sgl_x11_detach(xcb, attachment);
    attachment->id = sgl_x.xcb_generate_id(xcb);
    xcb_generic_error_t *error = sgl_x.xcb_request_check(
        xcb, sgl_x.xcb_shm_attach_fd_checked(xcb, attachment->id, segment->file, true));
    segment->file = -1; /* XCB has closed it */
    if (error)
        connection->shm = SGL_SHM_ABSENT;
    else
        attachment->segment = sgl_ref(segment);
    free(error);
    return attachment->segment != NULL;
}

bool sgl_x11_attach(sgl_x11_connection *connection, sgl_x11_attachment *attachment,
                    const sgl_image *image, uint32_t *offset)
{
    sgl_x11_segment *segment = image->memory;
    if (image->release != release_image || segment->generation != sgl_x11_generation() ||
        (segment != attachment->segment && !attach(connection, attachment, segment)))
        return false;
    const char *first_row =
        (const char *)sgl_image_row(image, sgl_image_padded_height(image->height) - 1, 0);
    *offset = (uint32_t)(first_row - segment->memory.address);
    return true;
}

/* Colour images in memory that the X server can read directly.
 *
 * The memory is an anonymous file whose descriptor goes to the server over the socket. It has no
 * name by which another user could open it, and it ends with the two processes. */
#include "winsys/x11/segment.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

/* Mapping every page at once is quicker than a fault for each, but wasteful for a vast window. */
#define MAX_POPULATED_SIZE ((size_t)64 << 20)

typedef struct segment segment;
struct segment {
    segment *next;
    sgl_x11_connection *connection;
    xcb_shm_seg_t id; /* 0 in a forked child */
    void *address, *fork_copy;
    size_t size;
};

static pthread_mutex_t list_mutex = PTHREAD_MUTEX_INITIALIZER;
static segment *segments;

/* A fork would leave both processes drawing into the same pages, so the child gets a copy. */
static void before_fork(void)
{
    pthread_mutex_lock(&list_mutex);
    for (segment *shared = segments; shared; shared = shared->next) {
        shared->fork_copy = mmap(NULL, shared->size, PROT_READ | PROT_WRITE,
                                 MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);
        if (shared->fork_copy != MAP_FAILED)
            memcpy(shared->fork_copy, shared->address, shared->size);
    }
}

static void after_fork_in_parent(void)
{
    for (segment *shared = segments; shared; shared = shared->next)
        if (shared->fork_copy != MAP_FAILED)
            munmap(shared->fork_copy, shared->size);
    pthread_mutex_unlock(&list_mutex);
}

static void after_fork_in_child(void)
{
    for (segment *shared = segments; shared; shared = shared->next) {
        if (shared->fork_copy != MAP_FAILED)
            mremap(shared->fork_copy, shared->size, shared->size, MREMAP_MAYMOVE | MREMAP_FIXED,
                   shared->address);
        shared->id = 0;
    }
    segments = NULL;
    pthread_mutex_unlock(&list_mutex);
}

/* Registered first, the copy is made last: after the rasterizer's handler has stilled its workers.
 */
__attribute__((constructor(101))) static void survive_fork(void)
{
    pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child);
}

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

/* Returns the file's descriptor, or -1. */
static int map_new_file(segment *shared)
{
    struct rlimit limit; /* growing a file past it would raise SIGXFSZ */
    if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur < shared->size)
        return -1;
    int file = memfd_create("stipplegl", MFD_CLOEXEC);
    if (file < 0)
        return -1;
    int flags = MAP_SHARED | (shared->size <= MAX_POPULATED_SIZE ? MAP_POPULATE : 0);
    if (ftruncate(file, (off_t)shared->size) == 0) {
        shared->address = mmap(NULL, shared->size, PROT_READ | PROT_WRITE, flags, file, 0);
        if (shared->address != MAP_FAILED)
            return file;
    }
    close(file);
    return -1;
}

static bool attach(sgl_x11_connection *connection, xcb_connection_t *xcb, segment *shared)
{
    if (connection->shm == SGL_SHM_UNTRIED)
        connection->shm = can_pass_descriptors(xcb) ? SGL_SHM_WORKS : SGL_SHM_ABSENT;
    int file = connection->shm == SGL_SHM_WORKS ? map_new_file(shared) : -1;
    if (file < 0)
        return false;
    shared->id = sgl_x.xcb_generate_id(xcb);
    /* XCB closes the file. */
    xcb_generic_error_t *error =
        sgl_x.xcb_request_check(xcb, sgl_x.xcb_shm_attach_fd_checked(xcb, shared->id, file, true));
    if (!error)
        return true;
    free(error);
    munmap(shared->address, shared->size);
    connection->shm = SGL_SHM_ABSENT;
    return false;
}

static void destroy_segment(segment *shared)
{
    pthread_mutex_lock(&list_mutex);
    for (segment **link = &segments; *link; link = &(*link)->next) {
        if (*link == shared) {
            *link = shared->next;
            break;
        }
    }
    pthread_mutex_unlock(&list_mutex);

    xcb_connection_t *xcb = shared->id ? sgl_x11_lock(shared->connection) : NULL;
    if (xcb) {
        SGL_X11_SEND(xcb, shm_detach, shared->id);
        sgl_x.xcb_flush(xcb);
        sgl_x11_unlock(shared->connection);
    }
    munmap(shared->address, shared->size);
    sgl_handle_unref(shared->connection);
    free(shared);
}

static void release_image(sgl_image *image)
{
    destroy_segment(image->memory);
}

sgl_image *sgl_x11_create_shared_image(sgl_x11_connection *connection, int width, int height)
{
    segment *shared = calloc(1, sizeof *shared);
    xcb_connection_t *xcb = shared ? sgl_x11_lock(connection) : NULL;
    bool attached = false;
    if (xcb) {
        shared->size = (size_t)sgl_image_padded_width(width) * sgl_image_padded_height(height) *
                       sizeof(uint32_t);
        attached = attach(connection, xcb, shared);
        sgl_x11_unlock(connection);
    }
    if (!attached) {
        free(shared);
        return NULL;
    }
    shared->connection = sgl_handle_ref(connection);
    pthread_mutex_lock(&list_mutex);
    shared->next = segments;
    segments = shared;
    pthread_mutex_unlock(&list_mutex);

    sgl_image *image =
        sgl_image_wrap_top_down(width, height, shared->address, shared, release_image);
    if (!image)
        destroy_segment(shared);
    return image;
}

xcb_shm_seg_t sgl_x11_segment_of(const sgl_x11_connection *connection, const sgl_image *image)
{
    const segment *shared = image->memory;
    return image->release == release_image && shared->connection == connection ? shared->id : 0;
}

/* Memory that another process can map.
 *
 * It is an anonymous file whose descriptor goes to the X server over the socket. It has no name by
 * which another user could open it, and it ends with the two processes. */
#include "winsys/x11/shared_memory.h"

#include <pthread.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "util/macros.h"
#include "util/pages.h"

/* Making every page present at once is wasteful for a vast window. */
#define MAX_POPULATED_SIZE ((size_t)64 << 20)

static pthread_mutex_t list_mutex = PTHREAD_MUTEX_INITIALIZER;
static sgl_shared_memory *list;

/* A fork would leave both processes drawing into the same pages, so the child gets a copy. */
static void before_fork(void)
{
    pthread_mutex_lock(&list_mutex);
    for (sgl_shared_memory *memory = list; memory; memory = memory->next) {
        memory->fork_copy = sgl_map_private_pages(memory->size);
        if (memory->fork_copy)
            memcpy(memory->fork_copy, memory->address, memory->used);
    }
}

static void after_fork_in_parent(void)
{
    for (sgl_shared_memory *memory = list; memory; memory = memory->next)
        if (memory->fork_copy)
            munmap(memory->fork_copy, memory->size);
    pthread_mutex_unlock(&list_mutex);
}

static void after_fork_in_child(void)
{
    for (sgl_shared_memory *memory = list; memory; memory = memory->next) {
        if (memory->fork_copy)
            mremap(memory->fork_copy, memory->size, memory->size, MREMAP_MAYMOVE | MREMAP_FIXED,
                   memory->address);
        else /* it loses the picture, but cannot spoil the parent's */
            (void)mmap(memory->address, memory->size, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED | MAP_NORESERVE, -1, 0);
    }
    list = NULL;
    pthread_mutex_unlock(&list_mutex);
}

/* Registered first, so the copy is made last: after the pool's handler has stilled its workers. */
__attribute__((constructor(101))) static void survive_fork(void)
{
    pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child);
}

int sgl_shared_memory_open(sgl_shared_memory *memory, size_t size)
{
    *memory = (sgl_shared_memory){.size = SGL_ALIGN_UP(size, SGL_HUGE_PAGE)};
    struct rlimit limit; /* growing a file past it would raise SIGXFSZ */
    if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur < memory->size)
        return -1;
    const int file = memfd_create("stipplegl", MFD_CLOEXEC);
    if (file < 0)
        return -1;
    if (ftruncate(file, (off_t)memory->size) != 0 ||
        !(memory->address = sgl_map_file_pages(file, memory->size))) {
        close(file);
        return -1;
    }
    pthread_mutex_lock(&list_mutex);
    memory->next = list;
    list = memory;
    pthread_mutex_unlock(&list_mutex);
    return file;
}

void sgl_shared_memory_close(sgl_shared_memory *memory)
{
    pthread_mutex_lock(&list_mutex);
    for (sgl_shared_memory **link = &list; *link; link = &(*link)->next) {
        if (*link == memory) {
            *link = memory->next;
            break;
        }
    }
    pthread_mutex_unlock(&list_mutex);
    munmap(memory->address, memory->size);
}

void *sgl_shared_memory_take(sgl_shared_memory *memory, size_t size)
{
    pthread_mutex_lock(&list_mutex);
    const size_t start = memory->used;
    memory->used += size;
    pthread_mutex_unlock(&list_mutex);
    if (size <= MAX_POPULATED_SIZE)
        sgl_populate_file_pages(memory->address, start, start + size);
    return memory->address + start;
}

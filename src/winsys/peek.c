/* Reads through a pointer from the program that may point anywhere. */
#include "winsys/peek.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

/* The kernel reads the bytes into a pipe, and fails where we would fault. The raw call keeps a
 * sanitizer in the host from objecting to a look past the end of a small object. */
bool sgl_peek(void *to, const void *from, size_t size)
{
    SGL_ASSERT(size <= PIPE_BUF);
    const int host_errno = errno;
    int ends[2];
    bool copied = from != NULL;
    if (copied && pipe2(ends, O_CLOEXEC | O_NONBLOCK) == 0) {
        copied = syscall(SYS_write, ends[1], from, size) == (long)size &&
                 read(ends[0], to, size) == (ssize_t)size;
        close(ends[0]);
        close(ends[1]);
    } else if (copied) {
        memcpy(to, from, size); /* with no descriptor left, the program has to be trusted */
    }
    errno = host_errno;
    return copied;
}

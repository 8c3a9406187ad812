/* Client memory of exactly the size that a call specifies, so that one byte more is a fault. */
#include <stdlib.h>
#include <string.h>

#include "fuzz.h"

#define MAX_BLOCK_SIZE (1 << 20)

typedef struct block {
    struct block *next;
    void *bytes;
    size_t size;
    bool is_result;
} block;

static block *transient, *kept;

/* Not from the input, which must mean the same with and without ASan. */
static guarded_end watched_end(void)
{
    static unsigned turn;
    return ++turn % 3 ? GUARD_AFTER : GUARD_BEFORE;
}

void *scratch(int64_t size)
{
    if (size > MAX_BLOCK_SIZE)
        return NULL;
    block *fresh = malloc(sizeof *fresh);
    *fresh = (block){transient, NULL, size < 0 ? 0 : (size_t)size};
    /* ASan watches both ends of a block. Without it, a guard page watches one. */
    // NOLINTNEXTLINE(clang-analyzer-optin.portability.UnixAPI): ASan gives empty blocks an address
    fresh->bytes = HAS_ASAN ? calloc(1, fresh->size) : guarded_alloc(fresh->size, watched_end());
    transient = fresh;
    return fresh->bytes;
}

void *room(GLenum type, int64_t count)
{
    void *bytes = count > MAX_BLOCK_SIZE ? NULL : scratch(count * type_size(type));
    if (bytes)
        transient->is_result = true;
    return bytes;
}

void *keep(void *latest)
{
    if (latest) {
        block *moved = transient;
        transient = moved->next;
        moved->next = kept;
        kept = moved;
    }
    return latest;
}

static void release_blocks(block **list, uint64_t *digest)
{
    for (block *first; (first = *list); free(first)) {
        *list = first->next;
        if (first->is_result && digest)
            add_to_digest(digest, first->bytes, first->size);
        if (HAS_ASAN)
            free(first->bytes);
        else
            guarded_free(first->bytes, first->size);
    }
}

void release_memory(bool kept_too, uint64_t *digest)
{
    release_blocks(&transient, digest);
    if (kept_too)
        release_blocks(&kept, digest);
}

/* Past this many values the data repeats, which is quicker to make. */
#define FRESH_VALUES 509

void *numbers(GLenum type, int64_t count)
{
    const int size = type_size(type);
    char *bytes = count > MAX_BLOCK_SIZE ? NULL : scratch(count * size);
    const bool is_real = type == GL_FLOAT || type == GL_DOUBLE, is_bulk = count > 4;
    if (is_bulk)
        begin_bulk();
    const bool is_noise = is_bulk && chance(128);
    int64_t done = 0;
    for (; bytes && done < count && done < FRESH_VALUES; done++)
        store_number(bytes, done, type,
                     is_real    ? number()
                     : is_noise ? (GLint)bits(32)
                                : integer());
    for (int64_t more; bytes && done < count; done += more) {
        more = count - done < done ? count - done : done;
        memcpy(bytes + done * size, bytes, (size_t)(more * size));
    }
    end_bulk();
    return bytes;
}

/* Mostly the identity, so that drawing stays in view. */
void *matrix(GLenum type)
{
    void *values = scratch(16 * type_size(type));
    for (int i = 0; i < 16; i++)
        store_number(values, i, type, chance(190) ? i % 5 == 0 : number());
    return values;
}

void *parameters(GLenum type, GLenum pname)
{
    void *values = scratch(value_count(pname) * type_size(type));
    for (int i = 0; i < value_count(pname); i++) {
        const double value = parameter(pname);
        store_number(values, i, type, type == GL_INT ? to_integer(value) : value);
    }
    return values;
}

void *object_names(GLenum type, int count)
{
    void *names = scratch(count * type_size(type));
    for (int i = 0; i < count; i++)
        store_number(names, i, type, object_name());
    return names;
}

void *buffer_contents(int64_t size)
{
    return size % 4 || chance(100) ? numbers(GL_UNSIGNED_BYTE, size) : numbers(GL_FLOAT, size / 4);
}

static int map_components(GLenum target)
{
    static const int components[] = {4, 1, 3, 1, 2, 3, 4, 3, 4};
    const GLenum index = target - (target < GL_MAP2_COLOR_4 ? GL_MAP1_COLOR_4 : GL_MAP2_COLOR_4);
    return index < COUNT(components) ? components[index] : 0;
}

void *map_points(GLenum type, GLenum target, int ustride, int uorder, int vstride, int vorder)
{
    if (ustride < 0 || vstride < 0 || uorder < 1 || vorder < 1)
        return scratch(0);
    return numbers(type, (int64_t)ustride * (uorder - 1) + (int64_t)vstride * (vorder - 1) +
                             map_components(target));
}

void *map_room(GLenum type, GLenum target, GLenum query)
{
    const int dimensions = target < GL_MAP2_COLOR_4 ? 1 : 2;
    GLint order[2] = {1, 1};
    glGetMapiv(target, GL_ORDER, order);
    return room(type, query == GL_COEFF   ? order[0] * order[1] * map_components(target)
                      : query == GL_ORDER ? dimensions
                                          : 2 * dimensions);
}

/* Terminated only if no length is given. */
char *text(int length)
{
    const int letters = length < 0 ? below(1100) : length;
    return memset(scratch(letters + (length < 0)), 'a', (size_t)letters);
}

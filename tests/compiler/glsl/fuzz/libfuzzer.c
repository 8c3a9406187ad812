/* libFuzzer's way in to a target. A third of the changes are its own, of bytes. */
#include "target.h"

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t capacity);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    try_text((span){(const char *)data, size});
    return 0;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed)
{
    char *copy = seed % 3 ? malloc(size + 1) : NULL;
    if (!copy)
        return LLVMFuzzerMutate(data, size, capacity);
    size = mutate_text((char *)data, size, capacity, (span){memcpy(copy, data, size), size}, seed);
    free(copy);
    return size;
}

size_t LLVMFuzzerCustomCrossOver(const uint8_t *data, size_t size, const uint8_t *donor,
                                 size_t donor_size, uint8_t *out, size_t capacity, unsigned seed)
{
    size = SGL_MIN(size, capacity);
    return mutate_text(memcpy(out, data, size), size, capacity,
                       (span){(const char *)donor, donor_size}, seed);
}

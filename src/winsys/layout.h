/* Converts rows between our pixels and those of an X server, an OSMesa buffer or a picture file. */
#pragma once

#include "util/macros.h"

/* A pixel is a word of `bytes` bytes, with each channel under its mask. A colour index is blue. */
typedef struct sgl_native_layout {
    int bytes;
    uint32_t red, green, blue, alpha;
    bool big_endian;
    bool index;
} sgl_native_layout;

/* Whether memory in this layout can be used as our pixels without conversion. */
bool sgl_native_layout_is_ours(const sgl_native_layout *layout);

void sgl_native_layout_pack(const sgl_native_layout *layout, void *to, const uint32_t *from,
                            int count);

/* Channels that the layout lacks keep their values in `to`. */
void sgl_native_layout_unpack(const sgl_native_layout *layout, uint32_t *to, const void *from,
                              int count);

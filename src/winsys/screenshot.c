/* Writes a colour image as a PNG file, through a libpng that is loaded only for this. */
#include "winsys/screenshot.h"

#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/fpenv.h"
#include "util/log.h"
#include "winsys/layout.h"

#define PNG_LIBRARY "libpng16.so.16"

static void pack_deep_row(uint8_t *rgb, const sgl_image *image, int y)
{
    const float *floats = sgl_image_at(image, 0, y, 0);
    const uint16_t *shorts = sgl_image_at(image, 0, y, 0);
    for (int x = 0; x < image->width; x++) {
        for (int i = 4 * x; i < 4 * x + 3; i++) {
            const float value =
                image->storage == SGL_RGBA32F ? floats[i] : (float)shorts[i] / UINT16_MAX;
            *rgb++ = (uint8_t)((int)(SGL_CLAMP(value, 0, 1) * 510 + 1) / 2);
        }
    }
}

/* Returns why it failed, or NULL. */
static const char *write_png(FILE *file, const sgl_image *image, bool color_index)
{
    static const sgl_native_layout rgb = {3, 0xFF, 0xFF00, 0xFF0000}, grey = {1, .blue = 0xFF};
    SGL_FP_GUARD();
    void *library = dlopen(PNG_LIBRARY, RTLD_LAZY | RTLD_LOCAL);
    __typeof__(png_image_write_to_stdio) *write_image =
        library ? dlsym(library, "png_image_write_to_stdio") : NULL;
    if (!write_image)
        return "cannot load " PNG_LIBRARY;

    const sgl_native_layout *layout = color_index ? &grey : &rgb;
    size_t stride = (size_t)image->width * layout->bytes;
    uint8_t *rows = malloc(stride * image->height);
    if (!rows)
        return strerror(ENOMEM);
    for (int y = 0; y < image->height; y++) {
        uint8_t *row = rows + (image->height - 1 - y) * stride;
        if (image->storage == SGL_WORD)
            sgl_native_layout_pack(layout, row, sgl_image_row(image, y, 0), image->width);
        else
            pack_deep_row(row, image, y);
    }
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = image->width,
                     .height = image->height,
                     .format = color_index ? PNG_FORMAT_GRAY : PNG_FORMAT_RGB};
    bool written = write_image(&png, file, 0, rows, 0, NULL);
    free(rows);
    return written ? NULL : "libpng could not write it";
}

/* The file appears whole or not at all, since the launcher and scripts wait for it. Devices, pipes
 * and links cannot be replaced like that, and are written in place. */
void sgl_save_screenshot(const char *path, const sgl_image *image, bool color_index)
{
    struct stat status;
    bool in_place = lstat(path, &status) == 0 && !S_ISREG(status.st_mode);
    char draft[PATH_MAX + 32];
    snprintf(draft, sizeof draft, "%s.%ld.part", path, (long)getpid());

    FILE *file = in_place ? fopen(path, "wbe") : fopen(draft, "wbxe");
    const char *problem = file ? write_png(file, image, color_index) : strerror(errno);
    if (file && fclose(file) != 0 && !problem)
        problem = strerror(errno);
    if (!problem && !in_place && rename(draft, path) != 0)
        problem = strerror(errno);
    if (!problem)
        return;
    if (file && !in_place)
        unlink(draft);
    sgl_log("cannot save the screenshot %s: %s", path, problem);
}

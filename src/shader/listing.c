/* Text that grows, and the spellings that listings of both forms of a shader share. */
#include "shader/listing.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void sgl_list(sgl_listing *listing, const char *format, ...)
{
    while (!listing->failed) {
        const size_t room = listing->capacity - listing->length;
        va_list arguments;
        va_start(arguments, format);
        const size_t length = (size_t)vsnprintf(room ? listing->text + listing->length : NULL, room,
                                                format, arguments);
        va_end(arguments);
        if (length < room) {
            listing->length += length;
            return;
        }
        listing->capacity = 2 * listing->capacity + length + 1024;
        char *grown = realloc(listing->text, listing->capacity);
        if (grown)
            listing->text = grown;
        else
            listing->failed = true;
    }
}

void sgl_list_constant(sgl_listing *listing, uint32_t bits)
{
    /* As floats, these would be denormal or NaN. */
    if (bits != 0 && bits + 0x7FFFFFu < 2 * 0x7FFFFFu) {
        sgl_list(listing, "#%d", (int32_t)bits);
        return;
    }
    float value;
    memcpy(&value, &bits, sizeof value);
    char digits[40];
    snprintf(digits, sizeof digits, "%.9g", value);
    const int whole = (int)strspn(digits, "-0123456789e+infa");
    const char *fraction = digits + whole + strcspn(digits + whole, "0123456789");
    sgl_list(listing, "%.*s%s%s", whole, digits, *fraction ? "." : "", fraction);
}

void sgl_list_port(sgl_listing *listing, const char *prefix, uint32_t number)
{
    sgl_list(listing, "%s%u.%c", prefix, number / 4, "xyzw"[number % 4]);
}

void sgl_list_uniform(sgl_listing *listing, sgl_bank bank, uint32_t word)
{
    sgl_list(listing, "%c%u", bank == SGL_STATE_BANK ? 's' : 'u', word);
}

char *sgl_finish_listing(sgl_listing *listing)
{
    if (!listing->failed)
        return listing->text;
    free(listing->text);
    return NULL;
}

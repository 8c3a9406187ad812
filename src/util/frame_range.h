/* Which frames are saved, and under which names. The launcher and the driver must agree on both. */
#pragma once

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SGL_DIGITS "0123456789"

/* Reads a number from 1 to INT_MAX off the front of the text. 0 if there is none. */
static inline int sgl_take_count(const char **text)
{
    size_t length = strspn(*text, SGL_DIGITS);
    long long count = length ? strtoll(*text, NULL, 10) : 0;
    *text += length;
    return count <= INT_MAX ? (int)count : 0;
}

typedef struct sgl_frame_range {
    int first, last; /* counted from 1; both 0 for a bad text */
    bool numbered;   /* it was written as a range, so each file's name holds its frame */
} sgl_frame_range;

/* Reads "N" or "FIRST-LAST". */
static inline sgl_frame_range sgl_parse_frame_range(const char *text)
{
    sgl_frame_range range = {sgl_take_count(&text)};
    range.numbered = *text == '-';
    text += range.numbered;
    range.last = range.numbered ? sgl_take_count(&text) : range.first;
    return !*text && range.first && range.last >= range.first ? range : (sgl_frame_range){0};
}

/* The length of the "%d" or "%0Nd" that starts the text, or 0. N is one digit. */
static inline int sgl_number_field_length(const char *text)
{
    if (!strncmp(text, "%d", 2))
        return 2;
    return !strncmp(text, "%0", 2) && text[2] >= '1' && text[2] <= '9' && text[3] == 'd' ? 4 : 0;
}

/* Fields count only in the last part of a path: a folder's name is just text. */
static inline const char *sgl_find_number_field(const char *path)
{
    const char *slash = strrchr(path, '/');
    for (const char *text = slash ? slash : path; *text; text++)
        if (sgl_number_field_length(text))
            return text;
    return NULL;
}

/* Writes a frame's path. False if it does not fit. */
static inline bool sgl_name_frame(char path[PATH_MAX], const char *pattern, sgl_frame_range range,
                                  int frame)
{
    int used = 0;
    const char *field;
    while (range.numbered && (field = sgl_find_number_field(pattern))) {
        int length = sgl_number_field_length(field);
        used += snprintf(path + used, PATH_MAX - used, "%.*s%0*d", (int)(field - pattern), pattern,
                         length == 4 ? field[2] - '0' : 1, frame);
        pattern = field + length;
        if (used >= PATH_MAX)
            return false;
    }
    return used + snprintf(path + used, PATH_MAX - used, "%s", pattern) < PATH_MAX;
}

/* Tests every diamond near a segment against the diamond-exit rule, in exact arithmetic. */
#include "line_oracle.h"

#include <stdlib.h>

enum { HALF_PIXEL = SUBPIXELS / 2 };

/* term[0] + term[1] e + term[2] e^2, where e is the specification's "tiny amount". */
struct perturbed {
    int64_t term[3];
};

struct point {
    struct perturbed x, y;
};

/* p a + q b */
static struct perturbed combine(int64_t p, struct perturbed a, int64_t q, struct perturbed b)
{
    struct perturbed sum;

    for (int i = 0; i < 3; i++)
        sum.term[i] = p * a.term[i] + q * b.term[i];
    return sum;
}

/* The sign of value - bound for every small enough e: that of the first term that is not zero. */
static int compare(struct perturbed value, int64_t bound)
{
    value.term[0] -= bound;
    for (int i = 0; i < 3; i++)
        if (value.term[i] != 0)
            return value.term[i] < 0 ? -1 : 1;
    return 0;
}

/* The end point less (e, e^2), relative to the centre of pixel (x, y). */
static struct point perturb(struct subpixel end, int x, int y)
{
    return (struct point){{{end.x - (x * SUBPIXELS + HALF_PIXEL), -1, 0}},
                          {{end.y - (y * SUBPIXELS + HALF_PIXEL), 0, -1}}};
}

/* Whether p x + q y, taken along the segment, meets the values that it takes in the diamond. */
static bool overlaps_along(int64_t p, int64_t q, struct point a, struct point b)
{
    const int64_t reach = HALF_PIXEL * (llabs(p) > llabs(q) ? llabs(p) : llabs(q));
    const struct perturbed from = combine(p, a.x, q, a.y), to = combine(p, b.x, q, b.y);

    return (compare(from, reach) < 0 || compare(to, reach) < 0) &&
           (compare(from, -reach) > 0 || compare(to, -reach) > 0);
}

/* Two convex shapes meet unless the normal of one of their edges separates them. */
static bool produces_fragment(struct subpixel start, struct subpixel end, int x, int y)
{
    const struct point a = perturb(start, x, y), b = perturb(end, x, y);

    if (!overlaps_along(end.y - start.y, start.x - end.x, a, b) || !overlaps_along(1, 1, a, b) ||
        !overlaps_along(1, -1, a, b))
        return false;
    const bool ends_inside = overlaps_along(1, 1, b, b) && overlaps_along(1, -1, b, b);
    return !ends_inside;
}

static void produce_column(struct plane *hits, struct pen *pen, int x, int y, bool x_major)
{
    const int bit = pen->counter++ / pen->factor % 16;

    if (!(pen->pattern >> bit & 1))
        return;
    for (int i = 0; i < pen->width; i++, x += !x_major, y += x_major)
        if (x >= 0 && x < SIZE && y >= 0 && y < SIZE)
            hits->at[y][x]++;
}

static double pixels(int subpixels)
{
    return (double)subpixels / SUBPIXELS;
}

void oracle_draw_segment(struct plane *hits, struct pen *pen, struct subpixel a, struct subpixel b)
{
    const bool x_major = abs(b.x - a.x) >= abs(b.y - a.y);
    const double from = pixels(x_major ? a.x : a.y), to = pixels(x_major ? b.x : b.y);
    int *a_minor = x_major ? &a.y : &a.x, *b_minor = x_major ? &b.y : &b.x;
    const int step = to > from ? 1 : -1;

    if (from == to)
        return;
    *a_minor -= (pen->width - 1) * HALF_PIXEL;
    *b_minor -= (pen->width - 1) * HALF_PIXEL;

    /* Floating point only picks the candidates, with a whole pixel to spare on every side. */
    const double slope = pixels(*b_minor - *a_minor) / (to - from);
    for (int major = (int)floor(from) - step; major != (int)floor(to) + 2 * step; major += step) {
        const int nearest = (int)floor(pixels(*a_minor) + slope * (major + 0.5 - from));

        for (int minor = nearest - 1; minor <= nearest + 1; minor++) {
            const int x = x_major ? major : minor, y = x_major ? minor : major;

            if (produces_fragment(a, b, x, y))
                produce_column(hits, pen, x, y, x_major);
        }
    }
}

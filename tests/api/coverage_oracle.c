/* Finds coverage by cutting each shape down to each pixel's square. */
#include "coverage_oracle.h"

enum { MAX_CORNERS = 24 };

struct polygon {
    int count;
    double at[MAX_CORNERS][2];
};

/* The part where sign * (coordinate - bound) is not negative. */
static struct polygon cut(const struct polygon *whole, int axis, double bound, double sign)
{
    struct polygon part = {0};

    for (int i = 0; i < whole->count; i++) {
        const double *a = whole->at[i], *b = whole->at[(i + 1) % whole->count];
        const double from = sign * (a[axis] - bound), to = sign * (b[axis] - bound);

        if (from >= 0)
            memcpy(part.at[part.count++], a, sizeof part.at[0]);
        if ((from < 0) != (to < 0)) {
            for (int n = 0; n < 2; n++)
                part.at[part.count][n] = a[n] + (b[n] - a[n]) * from / (from - to);
            part.count++;
        }
    }
    return part;
}

static struct polygon slice(const struct polygon *whole, int axis, int pixel)
{
    const struct polygon upper = cut(whole, axis, pixel, 1);

    return cut(&upper, axis, pixel + 1, -1);
}

static double area_of(const struct polygon *polygon)
{
    double twice = 0;

    for (int i = 0; i < polygon->count; i++) {
        const double *a = polygon->at[i], *b = polygon->at[(i + 1) % polygon->count];

        twice += a[0] * b[1] - a[1] * b[0];
    }
    return fabs(twice) / 2;
}

static void mark_corner(struct coverage *coverage, const double corner[2])
{
    for (int i = 0; i < 9; i++) {
        const int x = (int)floor(corner[0]) + i % 3 - 1, y = (int)floor(corner[1]) + i / 3 - 1;

        if (x >= 0 && x < SIZE && y >= 0 && y < SIZE)
            coverage->has_corner[y][x] = true;
    }
}

void cover_polygon(struct coverage *coverage, int count, const float *corners)
{
    struct polygon polygon = {.count = count};
    double low[2] = {SIZE, SIZE}, high[2] = {0, 0};

    for (int i = 0; i < count; i++) {
        for (int n = 0; n < 2; n++) {
            polygon.at[i][n] = *corners++;
            low[n] = fmax(0, fmin(low[n], polygon.at[i][n]));
            high[n] = fmin(SIZE, fmax(high[n], polygon.at[i][n]));
        }
        mark_corner(coverage, polygon.at[i]);
    }
    for (int y = (int)low[1]; y < high[1]; y++) {
        const struct polygon row = slice(&polygon, 1, y);

        for (int x = (int)low[0]; x < high[0]; x++) {
            const struct polygon square = slice(&row, 0, x);

            coverage->area[y][x] += area_of(&square);
        }
    }
}

static void cover_rectangle(struct coverage *coverage, const float origin[2],
                            const double direction[2], double from, double to, double width)
{
    float corners[4][2];

    for (int i = 0; i < 4; i++) {
        const double along = i == 1 || i == 2 ? to : from, across = i < 2 ? width / 2 : -width / 2;

        corners[i][0] = (float)(origin[0] + along * direction[0] - across * direction[1]);
        corners[i][1] = (float)(origin[1] + along * direction[1] + across * direction[0]);
    }
    cover_polygon(coverage, 4, (const float *)corners);
}

static bool keeps(int rectangle, int factor, unsigned pattern)
{
    return pattern >> (rectangle / factor % 16) & 1;
}

void cover_strip(struct coverage *coverage, int count, const float *vertices, float width,
                 int factor, unsigned pattern)
{
    double start = 0;

    for (int i = 0; i + 1 < count; i++, vertices += 2) {
        const double dx = vertices[2] - vertices[0], dy = vertices[3] - vertices[1];
        const double length = hypot(dx, dy), direction[2] = {dx / length, dy / length};

        /* A run of kept rectangles is one dash, with only four corners. */
        for (int first = (int)start, next = 0; first < start + length; first = next + 1) {
            next = first;
            while (next < start + length && keeps(next, factor, pattern))
                next++;
            if (next > first)
                cover_rectangle(coverage, vertices, direction, fmax(first - start, 0),
                                fmin(next - start, length), width);
        }
        start += length;
    }
}

void expect_coverage(const struct coverage *coverage, double tolerance, double corner_tolerance)
{
    const struct plane *red = read_plane(GL_RED);

    for (int y = 0; y < SIZE; y++) {
        for (int x = 0; x < SIZE; x++) {
            const double actual = red->at[y][x] / 255.0, area = fmin(coverage->area[y][x], 1);

            check(HERE,
                  fabs(actual - area) <=
                      (coverage->has_corner[y][x] ? corner_tolerance : tolerance),
                  "pixel (%d, %d) has coverage %.3f, not %.3f", x, y, actual, area);
        }
    }
}

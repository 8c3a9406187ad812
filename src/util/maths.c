/* Scalar arithmetic and 4x4 matrices that give the same bits on every processor. */
#include "util/maths.h"

sgl_vec4 sgl_normalize(sgl_vec4 v)
{
    double length = sqrt((double)v[0] * v[0] + (double)v[1] * v[1] + (double)v[2] * v[2]);
    if (!(length > 0))
        return (sgl_vec4){0};
    return (sgl_vec4){(float)(v[0] / length), (float)(v[1] / length), (float)(v[2] / length), 0};
}

sgl_matrix sgl_matrix_transpose(const sgl_matrix *matrix)
{
    sgl_matrix transposed;
    for (int column = 0; column < 4; column++)
        for (int row = 0; row < 4; row++)
            transposed.column[column][row] = matrix->column[row][column];
    return transposed;
}

/* Solves result * matrix = plane by elimination with partial pivoting. */
sgl_vec4 sgl_transform_plane(const sgl_matrix *matrix, sgl_vec4 plane)
{
    double rows[4][5];
    for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 4; j++)
            rows[i][j] = matrix->column[i][j];
        rows[i][4] = plane[i];
    }
    for (int step = 0; step < 4; step++) {
        int best = step;
        for (int i = step + 1; i < 4; i++)
            if (fabs(rows[i][step]) > fabs(rows[best][step]))
                best = i;
        if (!(fabs(rows[best][step]) > 0))
            return plane;
        double pivot[5];
        memcpy(pivot, rows[best], sizeof pivot);
        memmove(rows[best], rows[step], sizeof pivot);
        for (int i = 0; i < 4; i++) {
            double multiple = rows[i][step] / pivot[step];
            for (int j = 0; j < 5; j++)
                rows[i][j] = i == step ? pivot[j] / pivot[step] : rows[i][j] - multiple * pivot[j];
        }
    }
    return (sgl_vec4){(float)rows[0][4], (float)rows[1][4], (float)rows[2][4], (float)rows[3][4]};
}

void sgl_sincos_degrees(double degrees, double *sine, double *cosine)
{
    if (!(fabs(degrees) < 1e9))
        degrees = isfinite(degrees) ? fmod(degrees, 360) : 0;
    int32_t quadrant = sgl_round(degrees / 90);
    double x = (degrees - quadrant * 90.0) * (M_PI / 180), s = 1, c = 1;
    /* Taylor series, good to 1e-11 within 45 degrees. */
    SGL_UNROLL
    for (int term = 12; term > 0; term -= 2) {
        s = 1 - s * x * x * (1.0 / (term * (term + 1)));
        c = 1 - c * x * x * (1.0 / (term * (term - 1)));
    }
    const double turn[4] = {s * x, c, -s * x, -c};
    *sine = turn[quadrant & 3];
    *cosine = turn[(quadrant + 1) & 3];
}

/* Random state for the rasterization of points, lines and polygons. */
#include "batch.h"

static float random_width(void)
{
    if (unusual())
        return random_float(0.2f, 24);
    return (float)PICK(1, 1, 1, 2, 3);
}

static void randomize_points(void)
{
    glPointSize(random_width());
    enable_if(chance(15), GL_POINT_SMOOTH);
    enable_if(unusual(), GL_POINT_SPRITE);
    if (unusual()) {
        glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, random_vector(0.01f, 0.3f));
        glPointParameterf(GL_POINT_SIZE_MAX, random_float(2, 20));
        glPointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, random_float(0, 4));
    }
}

static void randomize_lines(void)
{
    glLineWidth(random_width());
    enable_if(chance(15), GL_LINE_SMOOTH);
    if (enable_if(chance(50), GL_LINE_STIPPLE)) {
        int factor = unusual() ? random_int(1, 256) : random_int(1, 3);
        glLineStipple(factor, (GLushort)random_int(1, 0xFFFF));
    }
}

static void randomize_polygons(void)
{
    if (enable_if(chance(20), GL_POLYGON_STIPPLE))
        glPolygonStipple(random_bytes(32 * 4));
    enable_if(unusual(), GL_POLYGON_SMOOTH);
    enable_if(chance(30), GL_CULL_FACE);
    glCullFace(PICK(GL_FRONT, GL_BACK));
    glFrontFace(PICK(GL_CW, GL_CCW));
    if (chance(10))
        glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    if (unusual())
        glPolygonMode(GL_FRONT, PICK(GL_POINT, GL_LINE, GL_FILL));
    if (chance(15)) {
        const GLfloat *offset = random_vector(-3, 3);
        glPolygonOffset(offset[0], offset[1]);
        glEnable(GL_POLYGON_OFFSET_FILL);
        glEnable(PICK(GL_POLYGON_OFFSET_LINE, GL_POLYGON_OFFSET_POINT));
    }
}

static void randomize_multisampling(void)
{
    if (unusual())
        glDisable(GL_MULTISAMPLE);
    enable_if(unusual(), GL_SAMPLE_ALPHA_TO_COVERAGE);
    enable_if(unusual(), GL_SAMPLE_ALPHA_TO_ONE);
    if (enable_if(unusual(), GL_SAMPLE_COVERAGE)) {
        GLboolean invert = chance(50);
        glSampleCoverage(random_float(0, 1), invert);
    }
}

void randomize_raster_state(void)
{
    randomize_points();
    randomize_lines();
    randomize_polygons();
    randomize_multisampling();
}

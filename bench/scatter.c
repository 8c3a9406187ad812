/* Scenes of separate points, lines and triangles scattered over the canvas, in immediate mode. */
#include "multisample.h"
#include "shaders.h"

static GLenum mode;
static int corners_each;
static vertex *vertices;
static int vertex_count;

static void scatter(GLenum primitive, int count, float radius)
{
    mode = primitive;
    corners_each = primitive == GL_POINTS ? 1 : primitive == GL_LINES ? 2 : 3;
    vertex_count = count * corners_each;
    vertices = allocate(vertex_count, sizeof *vertices);
    for (int i = 0; i < vertex_count; i += corners_each)
        random_primitive(&vertices[i], corners_each, radius);
    project_canvas();
}

static void draw_color_per_primitive(void)
{
    glBegin(mode);
    for (int i = 0; i < vertex_count; i += corners_each) {
        glColor4ubv(vertices[i].color);
        for (int corner = 0; corner < corners_each; corner++)
            glVertex3fv(vertices[i + corner].position);
    }
    glEnd();
}

static void draw_color_per_vertex(void)
{
    glBegin(mode);
    for (int i = 0; i < vertex_count; i++) {
        glColor4ubv(vertices[i].color);
        glVertex3fv(vertices[i].position);
    }
    glEnd();
}

static void prepare_thin_stipple(const workload *load)
{
    scatter(GL_LINES, scaled_count(load, 20000), 50);
    glLineStipple(3, 0x0F0F);
    glEnable(GL_LINE_STIPPLE);
}

static void prepare_wide_stipple(const workload *load)
{
    scatter(GL_LINES, scaled_count(load, 10000), 50);
    glLineStipple(3, 0x0F0F);
    glEnable(GL_LINE_STIPPLE);
    glLineWidth(3);
    glEnable(GL_DEPTH_TEST);
}

static void prepare_smooth_stipple(const workload *load)
{
    prepare_wide_stipple(load);
    glEnable(GL_LINE_SMOOTH);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_BLEND);
}

static void prepare_polygon_stipple(const workload *load)
{
    GLubyte halftone[32 * 4];
    for (size_t i = 0; i < sizeof halftone; i++)
        halftone[i] = i / 4 % 2 ? 0x55 : 0xAA;
    scatter(GL_TRIANGLES, scaled_count(load, 500), 90);
    glPolygonStipple(halftone);
    glEnable(GL_POLYGON_STIPPLE);
}

static void prepare_solid_lines(const workload *load)
{
    scatter(GL_LINES, scaled_count(load, 10000), 50);
    glEnable(GL_DEPTH_TEST);
}

static void prepare_points(const workload *load)
{
    scatter(GL_POINTS, scaled_count(load, 100000), 0);
    glPointSize(2);
}

static void prepare_small_triangles(const workload *load)
{
    scatter(GL_TRIANGLES, scaled_count(load, 50000), 7);
    glEnable(GL_DEPTH_TEST);
}

static void prepare_multisampled_stipple(const workload *load)
{
    scatter(GL_LINES, scaled_count(load, 10000), 50);
    glLineStipple(3, 0x0F0F);
    glEnable(GL_LINE_STIPPLE);
    prepare_multisampling(load);
}

static void draw_multisampled_lines(void)
{
    draw_multisampled(draw_color_per_primitive);
}

static const char line_vertex_shader[] = GLSL(varying float along; void main() {
    gl_Position = gl_ModelViewProjectionMatrix * gl_Vertex;
    gl_FrontColor = gl_Color;
    along = gl_MultiTexCoord0.s;
});

static void prepare_shaded_stipple(const workload *load)
{
    scatter(GL_LINES, scaled_count(load, 10000), 50);
    glLineStipple(3, 0x0F0F);
    glEnable(GL_LINE_STIPPLE);
    use_shaders(line_vertex_shader, GLSL(void main() { gl_FragColor = gl_Color; }));
}

static void prepare_discarded_dashes(const workload *load)
{
    scatter(GL_LINES, scaled_count(load, 10000), 50);
    use_shaders(line_vertex_shader, GLSL(varying float along; void main() {
                    if (fract(along / 24.0) > 0.5)
                        discard;
                    gl_FragColor = gl_Color;
                }));
}

static void draw_measured_lines(void)
{
    glBegin(GL_LINES);
    for (int i = 0; i < vertex_count; i++) {
        glColor4ubv(vertices[i - i % 2].color);
        glTexCoord1f(i % 2 ? 100 : 0);
        glVertex3fv(vertices[i].position);
    }
    glEnd();
}

const scene scatter_scenes[] = {
    {"thin-stipple", prepare_thin_stipple, draw_color_per_primitive},
    {"wide-stipple", prepare_wide_stipple, draw_color_per_primitive},
    {"smooth-stipple", prepare_smooth_stipple, draw_color_per_primitive},
    {"polygon-stipple", prepare_polygon_stipple, draw_color_per_primitive},
    {"solid-lines", prepare_solid_lines, draw_color_per_vertex},
    {"points", prepare_points, draw_color_per_primitive},
    {"small-triangles", prepare_small_triangles, draw_color_per_vertex},
    {"multisample-stipple", prepare_multisampled_stipple, draw_multisampled_lines},
    {"shader-stipple", prepare_shaded_stipple, draw_color_per_primitive},
    {"shader-dashes", prepare_discarded_dashes, draw_measured_lines},
    {NULL},
};

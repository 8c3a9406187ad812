/* Scenes of one lit torus, sent in immediate mode, from a list and from buffer objects. */
#include "multisample.h"
#include "shaders.h"

#include <math.h>
#include <stdlib.h>

typedef struct mesh_vertex {
    GLfloat normal[3], position[3];
} mesh_vertex;

static int rings, sides;
static mesh_vertex *grid; /* rings + 1 rows of sides + 1 */
static GLuint list;

static int grid_index(int ring, int side)
{
    return ring * (sides + 1) + side;
}

static mesh_vertex torus_point(float around, float across)
{
    const float major_radius = 1, minor_radius = 0.42f;
    float reach = major_radius + minor_radius * cosf(across);
    return (mesh_vertex){
        {cosf(around) * cosf(across), sinf(around) * cosf(across), sinf(across)},
        {cosf(around) * reach, sinf(around) * reach, minor_radius * sinf(across)},
    };
}

static void set_up_view_and_light(void)
{
    project_perspective();
    glLightfv(GL_LIGHT0, GL_POSITION, (const GLfloat[]){0.4f, 0.6f, 1, 0});
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, (const GLfloat[]){0.9f, 0.5f, 0.2f, 1});
    glMaterialfv(GL_FRONT, GL_SPECULAR, (const GLfloat[]){0.7f, 0.7f, 0.7f, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 40);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
    glTranslatef(0, 0.15f, -3.2f);
    glRotatef(-50, 1, 0.2f, 0);
}

static void prepare_immediate(const workload *load)
{
    rings = (int)fmax(3, round(250 * sqrt(load->scale)));
    sides = (int)fmax(3, round(200 * sqrt(load->scale)));
    grid = allocate(grid_index(rings + 1, 0), sizeof *grid);
    for (int ring = 0; ring <= rings; ring++)
        for (int side = 0; side <= sides; side++)
            grid[grid_index(ring, side)] =
                torus_point((float)(2 * M_PI * ring / rings), (float)(2 * M_PI * side / sides));
    set_up_view_and_light();
}

static void send_vertex(int ring, int side)
{
    const mesh_vertex *point = &grid[grid_index(ring, side)];
    glNormal3fv(point->normal);
    glVertex3fv(point->position);
}

static void draw_immediate(void)
{
    for (int ring = 0; ring < rings; ring++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int side = 0; side <= sides; side++) {
            send_vertex(ring, side);
            send_vertex(ring + 1, side);
        }
        glEnd();
    }
}

static void prepare_list(const workload *load)
{
    prepare_immediate(load);
    list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    draw_immediate();
    glEndList();
}

static void draw_list(void)
{
    glCallList(list);
}

static void prepare_wireframe(const workload *load)
{
    prepare_list(load);
    glDisable(GL_CULL_FACE);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
}

static int index_count(void)
{
    return rings * sides * 6;
}

static void prepare_buffers(const workload *load)
{
    static const int cell_corners[6][2] = {{0, 0}, {1, 0}, {0, 1}, {0, 1}, {1, 0}, {1, 1}};
    prepare_immediate(load);
    GLuint *indices = allocate(index_count(), sizeof *indices);
    GLuint *next = indices;
    for (int ring = 0; ring < rings; ring++)
        for (int side = 0; side < sides; side++)
            for (int i = 0; i < 6; i++)
                *next++ = grid_index(ring + cell_corners[i][0], side + cell_corners[i][1]);

    GLuint buffers[2];
    glGenBuffers(2, buffers);
    glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(grid_index(rings + 1, 0) * sizeof *grid), grid,
                 GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(index_count() * sizeof *indices), indices,
                 GL_STATIC_DRAW);
    glInterleavedArrays(GL_N3F_V3F, 0, NULL);
    free(indices);
}

static void draw_buffers(void)
{
    glDrawElements(GL_TRIANGLES, index_count(), GL_UNSIGNED_INT, NULL);
}

static void prepare_multisampled(const workload *load)
{
    prepare_buffers(load);
    prepare_multisampling(load);
}

static void draw_multisampled_buffers(void)
{
    draw_multisampled(draw_buffers);
}

static void prepare_phong(const workload *load)
{
    prepare_buffers(load);
    set_up_lights();
    use_shaders(phong_vertex_shader, GLSL(
                                         varying vec3 position, normal; void main() {
                                             gl_FragColor = phong(position, normal, 1);
                                         }));
}

/* Each vertex follows the two bones that are nearest to it around the ring. */
static void prepare_skinned(const workload *load)
{
    enum { BONES = 24 };
    prepare_buffers(load);
    const int count = grid_index(rings + 1, 0);
    GLfloat(*joints)[3] = allocate(count, sizeof *joints);
    for (int i = 0; i < count; i++) {
        const int ring = i / (sides + 1);
        const float around = (float)(BONES * ring) / (float)rings;
        joints[i][0] = (float)((int)around % BONES);
        joints[i][1] = (float)(((int)around + 1) % BONES);
        joints[i][2] = around - floorf(around);
    }
    const GLuint program =
        use_shaders(GLSL(uniform mat4 bones[24]; attribute vec3 joint; void main() {
                        mat4 skin =
                            bones[int(joint.x)] * (1.0 - joint.z) + bones[int(joint.y)] * joint.z;
                        vec3 normal = normalize(gl_NormalMatrix * (mat3(skin) * gl_Normal));
                        gl_Position = gl_ModelViewProjectionMatrix * (skin * gl_Vertex);
                        gl_FrontColor = gl_FrontMaterial.diffuse * (0.2 + max(normal.z, 0.0));
                    }),
                    GLSL(void main() { gl_FragColor = gl_Color; }));
    const GLuint location = (GLuint)glGetAttribLocation(program, "joint");
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(count * sizeof *joints), joints, GL_STATIC_DRAW);
    glVertexAttribPointer(location, 3, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(location);
    free(joints);

    GLfloat bones[BONES][16] = {0};
    for (int i = 0; i < BONES; i++) {
        bones[i][0] = bones[i][5] = bones[i][10] = bones[i][15] = 1;
        bones[i][14] = 0.15f * sinf(6 * (float)M_PI * (float)i / BONES);
    }
    glUniformMatrix4fv(uniform("bones"), BONES, GL_FALSE, bones[0]);
}

const scene mesh_scenes[] = {
    {"mesh-immediate", prepare_immediate, draw_immediate},
    {"mesh-list", prepare_list, draw_list},
    {"mesh-vbo", prepare_buffers, draw_buffers},
    {"mesh-wireframe", prepare_wireframe, draw_list},
    {"multisample-mesh", prepare_multisampled, draw_multisampled_buffers},
    {"shader-phong-mesh", prepare_phong, draw_buffers},
    {"shader-skinned-mesh", prepare_skinned, draw_buffers},
    {NULL},
};

/* Programs that do what fixed function does without lighting, textures or fog. */
#include "stand_ins.h"

static const char vertex_shader[] = GLSL(void main() {
    gl_Position = ftransform();
    gl_ClipVertex = gl_ModelViewMatrix * gl_Vertex;
    gl_FrontColor = gl_Color;
});

/* The uniforms stay zero, which the compiler cannot know. */
static const char fragment_shader[] =
    GLSL(uniform vec4 least; void main() { gl_FragColor = max(gl_Color, least); });
static const char quad_fragment_shader[] =
    GLSL(uniform float weight; void main() { gl_FragColor = gl_Color + weight * dFdx(gl_Color); });

void use_stand_in(enum stand_in which)
{
    glUseProgram(0);
    glDisable(GL_VERTEX_PROGRAM_ARB);
    glDisable(GL_FRAGMENT_PROGRAM_ARB);
    switch (which) {
    case VERTEX_SHADER: use_shaders(vertex_shader, NULL); break;
    case PLAIN_FRAGMENT_SHADER:
        use_shaders(NULL, GLSL(void main() { gl_FragColor = gl_Color; }));
        break;
    case FRAGMENT_SHADER: use_shaders(NULL, fragment_shader); break;
    case QUAD_FRAGMENT_SHADER: use_shaders(NULL, quad_fragment_shader); break;
    case BOTH_SHADERS: use_shaders(vertex_shader, fragment_shader); break;
    case ARB_PROGRAMS:
        use_arb_program(
            "!!ARBvp1.0 OPTION ARB_position_invariant; MOV result.color, vertex.color; END");
        use_arb_program("!!ARBfp1.0 MAX result.color, fragment.color, program.local[0]; END");
        break;
    default: break;
    }
}

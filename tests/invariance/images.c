/* Random upright images, as toolkits and viewers draw them: at their own size, or stretched. */
#include "batch.h"

static void randomize_image(extent size)
{
    GLint format =
        chance(70) ? PICK(GL_RGBA8, GL_RGB8) : PICK(GL_ALPHA8, GL_LUMINANCE8, GL_LUMINANCE8_ALPHA8);
    if (beyond_base && chance(20))
        format = PICK(GL_SRGB8_ALPHA8, GL_R32F, GL_RGBA16F);
    const GLint filter = PICK(GL_NEAREST, GL_LINEAR, GL_LINEAR);
    const int border = chance(8);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                    chance(80) ? filter : PICK(GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_LINEAR));
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    for (GLenum name = GL_TEXTURE_WRAP_S; name <= GL_TEXTURE_WRAP_T; name++)
        glTexParameteri(GL_TEXTURE_2D, name,
                        PICK(GL_CLAMP_TO_EDGE, GL_CLAMP_TO_EDGE, GL_REPEAT, GL_CLAMP,
                             GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT));
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, random_vector(0, 1));
    if (beyond_base && chance(10))
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_R, PICK(GL_BLUE, GL_ALPHA, GL_ONE));
    const int width = size.width + 2 * border, height = size.height + 2 * border;
    glTexImage2D(GL_TEXTURE_2D, 0, format, width, height, border, GL_RGBA, GL_UNSIGNED_BYTE,
                 random_bytes((size_t)4 * width * height));
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE,
              PICK(GL_MODULATE, GL_MODULATE, GL_REPLACE, GL_DECAL, GL_ADD));
    glEnable(GL_TEXTURE_2D);
}

/* Shaders that the 8-bit stages stand in for, and one whose lookups fall on neighbouring texels. */
static void use_image_shader(extent size)
{
    static const char *const colors[] = {
        "texture2D(image, at) * gl_Color;}",
        "texture2D(image, at).bgra * gl_Color;}",
        "vec4(gl_Color.rgb, texture2D(image, at).r);}",
        "abs(texture2D(image, at) - texture2D(image, at + texel));}",
    };
    const char *strings[] = {"uniform sampler2D image; uniform vec2 texel;"
                             "void main() { vec2 at = gl_TexCoord[0].st; gl_FragColor = ",
                             PICK_FROM(colors)};
    const GLuint program = glCreateProgram(), shader = glCreateShader(GL_FRAGMENT_SHADER);
    glShaderSource(shader, COUNT_OF(strings), strings, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
    glLinkProgram(program);
    glUseProgram(program);
    glDeleteProgram(program);
    glUniform2f(glGetUniformLocation(program, "texel"), 1.5f / (float)size.width,
                1.0f / (float)size.height);
}

/* The pixels and the coordinates of a quad's two ends, along one axis. */
typedef struct reach {
    float pixels[2], coordinates[2];
} reach;

static reach random_reach(int texels, int target_side, bool at_own_size)
{
    const int first = random_int(-20, target_side / 2), texel = chance(70) ? 0 : random_int(-9, 9);
    const bool flips = chance(20);
    /* Far from 0, rounding moves a coordinate across many more of the filter's steps. */
    const float start =
        (float)texel / (float)texels + (chance(15) ? (float)random_int(-40, 40) : 0);
    float length = (float)texels;
    if (!at_own_size)
        length = chance(30) ? length * (float)PICK(1, 2, 4, 6) / 2 : random_float(50, 600);
    const float offset = at_own_size || chance(50) ? 0 : random_float(0, 1);
    return (reach){{(float)first + offset, (float)first + offset + length},
                   {start + (float)flips, start + (float)!flips}};
}

void draw_random_images(extent target)
{
    const int width = chance(30) ? 1 << random_int(0, 8) : random_int(50, 300);
    const extent size = {width, chance(30) ? 1 << random_int(0, 6) : random_int(1, 90)};
    randomize_image(size);
    if (beyond_base && chance(50))
        use_image_shader(size);
    glViewport(0, 0, target.width, target.height);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, target.width, 0, target.height, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    for (int count = random_int(1, 4); count > 0; count--) {
        const bool at_own_size = chance(40);
        const reach x = random_reach(size.width, target.width, at_own_size);
        const reach y = random_reach(size.height, target.height, at_own_size);
        const int first = random_int(0, 3); /* where the triangles have their origin */
        glColor4fv(chance(50) ? (const GLfloat[]){1, 1, 1, 1} : random_vector(0.3f, 1));
        glBegin(GL_TRIANGLE_FAN);
        for (int corner = first; corner < first + 4; corner++) {
            const int right = (corner + 1) / 2 % 2, top = corner / 2 % 2;
            glTexCoord2f(x.coordinates[right], y.coordinates[top]);
            glVertex3f(x.pixels[right], y.pixels[top], random_float(-1, 1));
        }
        glEnd();
    }
}

/* Links the shaders in the files named (.vert or .frag), or loads an ARB program (.vp), as a host
 * would. Prints the logs, and fails if the driver refuses. */
#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>
#include <stdio.h>
#include <string.h>

static char text[4096], log_text[4096];

static GLint read_text(const char *path)
{
    FILE *file = fopen(path, "re");
    const size_t length = file ? fread(text, 1, sizeof text, file) : 0;

    return file && fclose(file) == 0 ? (GLint)length : 0;
}

static GLint link_files(char **paths)
{
    const GLuint program = glCreateProgram();
    GLint status = 0;

    for (; *paths; paths++) {
        const GLint length = read_text(*paths);

        if (strstr(*paths, ".vp")) {
            glProgramStringARB(GL_VERTEX_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, length, text);
            return glGetError() == GL_NO_ERROR;
        }
        const GLuint shader =
            glCreateShader(strstr(*paths, ".vert") ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
        glShaderSource(shader, 1, (const char *[]){text}, &length);
        glCompileShader(shader);
        glGetShaderInfoLog(shader, sizeof log_text, NULL, log_text);
        printf("%s", log_text);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &status);
    return status;
}

int main(int argc, char **argv)
{
    static GLuint pixel;
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);

    if (argc < 2 || !OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_BYTE, 1, 1))
        return 2;
    const GLint linked = link_files(argv + 1);
    OSMesaDestroyContext(context);
    return !linked;
}

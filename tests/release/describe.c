/* Prints the version and extension strings, then draws one frame. */
#include <GL/osmesa.h>
#include <stdio.h>

int main(void)
{
    static GLuint pixels[4 * 4];
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
    if (!OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 4, 4))
        return 1;
    printf("%s\n%s\n", glGetString(GL_VERSION), glGetString(GL_EXTENSIONS));
    glClear(GL_COLOR_BUFFER_BIT);
    glFinish();
    OSMesaDestroyContext(context);
    return 0;
}

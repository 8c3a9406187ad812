/* An SDL2 program. SDL opens the GL library itself, and functions come from it by name. */
#include <GL/gl.h>
#include <SDL.h>

#include "check.h"

int main(void)
{
    REQUIRE(SDL_Init(SDL_INIT_VIDEO) == 0);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 1);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 5);
    SDL_Window *window = SDL_CreateWindow("route", 0, 0, SIZE, SIZE, SDL_WINDOW_OPENGL);
    REQUIRE(window && SDL_GL_CreateContext(window));
    REQUIRE(SDL_GL_SetSwapInterval(1) == 0);
    __typeof__(glGetString) *get_string = SDL_GL_GetProcAddress("glGetString");
    REQUIRE(get_string && get_string(GL_RENDERER) == glGetString(GL_RENDERER));
    glGetError(); /* on EGL, SDL probes for OpenGL 3 with a query that we must refuse */
    check_drawing();
    SDL_GL_SwapWindow(window);
    SDL_Quit();
    return 0;
}

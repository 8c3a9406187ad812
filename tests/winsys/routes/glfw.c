/* A GLFW program. With an argument it asks for EGL, and otherwise for GLX. */
#include <GLFW/glfw3.h>

#include "check.h"

int main(int argc, char **argv)
{
    (void)argv;
    REQUIRE(glfwInit());
    glfwWindowHint(GLFW_CONTEXT_CREATION_API,
                   argc > 1 ? GLFW_EGL_CONTEXT_API : GLFW_NATIVE_CONTEXT_API);
    GLFWwindow *window = glfwCreateWindow(SIZE, SIZE, "route", NULL, NULL);
    REQUIRE(window);
    glfwMakeContextCurrent(window);
    glfwSwapInterval(1);
    check_drawing();
    glfwSwapBuffers(window);
    glfwTerminate();
    return 0;
}

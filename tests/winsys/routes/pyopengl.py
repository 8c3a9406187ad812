"""A PyOpenGL program, which opens libGL.so, libGLU and freeglut through ctypes."""
from OpenGL import GL, GLU, GLUT

GLUT.glutInit()
GLUT.glutInitWindowSize(64, 64)
GLUT.glutCreateWindow(b"route")
GLU.gluOrtho2D(0, 8, 0, 4)
GL.glClear(GL.GL_COLOR_BUFFER_BIT)
GL.glRecti(0, 0, 4, 4)
assert bytes(GL.glReadPixels(30, 0, 4, 1, GL.GL_GREEN, GL.GL_UNSIGNED_BYTE)) == b"\xff\xff\0\0"
print(GL.glGetString(GL.GL_RENDERER).decode())

"""What a toolkit's widget draws, and the check of the window that shows it."""
from OpenGL import GL

SIZE = 64


def draw_stippled_line():
    GL.glClearColor(0, 0, 1, 1)
    GL.glClear(GL.GL_COLOR_BUFFER_BIT)
    GL.glEnable(GL.GL_LINE_STIPPLE)
    GL.glLineStipple(1, 0x00FF)
    GL.glBegin(GL.GL_LINES)
    GL.glVertex2f(-1 + 1 / SIZE, 1 / SIZE)
    GL.glVertex2f(1 + 1 / SIZE, 1 / SIZE)
    GL.glEnd()
    return GL.glGetString(GL.GL_RENDERER).decode()


def shows_the_line(red_at):
    """`red_at` takes x and y, with y downward."""
    return [red_at(x, SIZE // 2 - 1) for x in range(SIZE)] == ([255] * 8 + [0] * 8) * 4

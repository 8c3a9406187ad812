"""A QOpenGLWidget, which Qt composes into its window with a shader."""
from PyQt5 import QtCore, QtWidgets
from stipple import SIZE, draw_stippled_line, shows_the_line


class Drawing(QtWidgets.QOpenGLWidget):
    def paintGL(self):
        self.renderer = draw_stippled_line()


def check():
    shown = application.primaryScreen().grabWindow(widget.winId()).toImage()
    print(widget.renderer)
    application.exit(not shows_the_line(lambda x, y: shown.pixelColor(x, y).red()))


application = QtWidgets.QApplication([])
widget = Drawing()
widget.resize(SIZE, SIZE)
widget.frameSwapped.connect(check, QtCore.Qt.QueuedConnection)
widget.show()
raise SystemExit(application.exec())

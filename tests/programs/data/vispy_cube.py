"""A cube and axes under a turntable camera."""
from vispy import app, scene

app.use_app("pyqt5")
canvas = scene.SceneCanvas(size=(800, 600), show=True)
view = canvas.central_widget.add_view()
view.camera = "turntable"
view.add(scene.visuals.Cube(size=1, color="orange", edge_color="black"))
scene.visuals.XYZAxis(parent=view.scene)
view.camera.set_range((-2, 2), (-2, 2), (-2, 2))
app.run()

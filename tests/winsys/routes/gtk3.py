"""A GtkGLArea. GDK asks for a core profile first, and falls back to a legacy context."""
import importlib

import gi
from stipple import SIZE, draw_stippled_line, shows_the_line

gi.require_versions({"Gdk": "3.0", "Gtk": "3.0"})
Gdk, GLib, Gtk = (importlib.import_module(f"gi.repository.{name}")
                  for name in ["Gdk", "GLib", "Gtk"])


def render(area, context):
    assert context.is_legacy()
    print(draw_stippled_line())
    GLib.idle_add(Gtk.main_quit)
    return True


area = Gtk.GLArea(width_request=SIZE, height_request=SIZE)
area.connect("render", render)
window = Gtk.Window(child=area, resizable=False)
window.show_all()
if area.get_error():
    raise SystemExit(area.get_error().message)
Gtk.main()
shown = Gdk.pixbuf_get_from_window(window.get_window(), 0, 0, SIZE, SIZE)
pixels, stride, step = shown.get_pixels(), shown.get_rowstride(), shown.get_n_channels()
raise SystemExit(not shows_the_line(lambda x, y: pixels[y * stride + x * step]))

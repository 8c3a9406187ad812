# The rules for src/winsys. Only headers are needed: the X libraries are loaded at run time.
window_systems = get_option('window_systems')
has_glx = 'glx' in window_systems
has_egl = 'egl' in window_systems
has_osmesa = 'osmesa' in window_systems

winsys_names = [
  'config.c', 'current.c', 'frame.c', 'handle.c', 'layout.c', 'peek.c', 'procs.c', 'refusal.c',
  'screenshot.c', 'surface.c', 'version.c',
]
winsys_headers = ['png.h']
front_names = []
vendor_names = []
generator_options = []

if has_glx or has_egl
  winsys_headers += ['X11/Xlib-xcb.h', 'xcb/shm.h', 'GL/glxproto.h']
  winsys_names += [
    'x11/connection.c', 'x11/font.c', 'x11/library.c', 'x11/screen.c', 'x11/segment.c',
    'x11/shared_memory.c', 'x11/target.c', 'x11/transfer.c',
  ]
endif
if has_glx
  winsys_headers += ['GL/glx.h', 'glvnd/libglxabi.h']
  front_names += [
    'glx/config.c', 'glx/context.c', 'glx/drawable.c', 'glx/error.c', 'glx/font.c', 'glx/info.c',
    'glx/lookup.c', 'glx/swap.c',
  ]
  vendor_names += ['glx/vendor.c']
  generator_options += ['--glx-registry', get_option('gl_registry') / 'glx.xml']
endif
if has_egl
  winsys_headers += ['EGL/egl.h', 'glvnd/libeglabi.h']
  front_names += [
    'egl/config.c', 'egl/context.c', 'egl/device.c', 'egl/display.c', 'egl/image.c', 'egl/post.c',
    'egl/surface.c', 'egl/sync.c', 'egl/thread.c',
  ]
  vendor_names += ['egl/vendor.c']
endif
if has_osmesa
  front_names += ['osmesa/buffer.c', 'osmesa/osmesa.c']
endif

foreach header : winsys_headers
  cc.has_header(header, required: true)
endforeach

winsys_dir = meson.project_source_root() / 'src/winsys'
winsys_sources = []
front_sources = []
vendor_sources = []
foreach name : winsys_names
  winsys_sources += files(winsys_dir / name)
endforeach
foreach name : front_names
  front_sources += files(winsys_dir / name)
endforeach
foreach name : vendor_names
  vendor_sources += files(winsys_dir / name)
endforeach

winsys_procs = custom_target(
  input: [winsys_dir / 'generate.py', front_sources],
  output: 'winsys_procs.c',
  command: [python, '@INPUT0@', generator_options, '@OUTPUT@', front_sources],
)

public_include = include_directories('../../include')
winsys = declare_dependency(
  link_whole: static_library('winsys', winsys_sources, front_sources, winsys_procs,
    include_directories: [src_include, public_include],
    gnu_symbol_visibility: 'hidden',
    pic: true,
  ),
  dependencies: [driver_core, dependency('dl')],
)

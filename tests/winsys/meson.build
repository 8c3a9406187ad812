# GLX, EGL and OSMesa, the routes by which programs reach them, the launcher, and installation.
winsys_support = static_library('support', 'support.c', dependencies: cmocka)
winsys_test = declare_dependency(
  link_with: [winsys_support, libgl],
  include_directories: public_include,
  dependencies: [cmocka, threads, test_common],
  link_args: '-Wl,-z,now',
)

offscreen_tests = has_osmesa ? ['osmesa', 'host_faults'] : []
offscreen_tests += has_egl ? ['egl_offscreen'] : []
foreach name : offscreen_tests
  test(name, executable(name, 'test_@0@.c'.format(name), dependencies: winsys_test),
    suite: 'winsys', timeout: 120)
endforeach

if not (has_glx and has_egl and has_osmesa) or meson.is_cross_build()
  subdir_done()
endif

x11 = dependency('x11-xcb', required: get_option('tests'))
if not x11.found() or not find_program('Xvfb', required: get_option('tests')).found()
  subdir_done()
endif

# Each of these has a server of its own, so that no other test's window covers its window.
x11_support = static_library('x11_support', 'x11_support.c', dependencies: [cmocka, x11])
xvfb = files('../../scripts/devtools/xvfb.py')
usual_server = {'': []}
x11_tests = {
  'glx_servers': usual_server + {
    ' 16-bit': ['--depth=16'],
    ' 30-bit': ['--depth=30'],
    ' 8-bit': ['--depth=8'],
    ' no GLX': ['--without=GLX'],
    ' no MIT-SHM': ['--without=MIT-SHM'],
  },
  'glx_contexts': usual_server,
  'glx_copy_context': usual_server,
  'glx_drawables': usual_server + {' no GLX': ['--without=GLX']},
  'glx_locks': usual_server,
  'glx_staleness': usual_server,
  'glx_processes': usual_server,
  'egl_x11': usual_server,
  'x11_resources': usual_server,
}
# These replace functions of the C library, as the sanitizers do.
x11_tests += sanitized ? {} : {'shared_memory': usual_server, 'allocation': usual_server}
further_sources = {'allocation': failing_allocator, 'x11_resources': memory_use}
foreach name, servers : x11_tests
  program = executable(name, 'test_@0@.c'.format(name), further_sources.get(name, []),
    link_with: x11_support, dependencies: [winsys_test, x11])
  foreach label, server : servers
    test(name + label, python, args: [xvfb, server, program], suite: 'winsys', timeout: 120)
  endforeach
endforeach

# The rest load the driver into programs that are not built with a sanitizer.
if sanitized
  subdir_done()
endif

# These programs link the system's libraries, as a user's would.
routes = {
  'glx': ['glx.c', 'gl', 'x11'],
  'glvnd': ['glx.c', 'opengl', 'glx', 'x11'],
  'egl': ['egl.c', 'opengl', 'egl', 'x11'],
  'osmesa': ['osmesa.c', 'osmesa'],
  'dlopen': ['dlopen.c', 'x11', 'threads', 'dl'],
  'refused': ['refused.c', 'gl', 'egl', 'x11'],
  'epoxy': ['epoxy.c', 'epoxy', 'x11'],
  'glew': ['glew.c', 'glew', 'gl', 'x11'],
  'glu': ['glu.c', 'glu', 'gl', 'x11'],
  'glut': ['glut.c', 'glut', 'gl'],
  'sdl2': ['sdl2.c', 'sdl2', 'gl'],
  'glfw': ['glfw.c', 'glfw3', 'gl'],
}
route_programs = []
foreach name, parts : routes
  route_libraries = []
  foreach part : parts
    if not part.endswith('.c')
      route_libraries += dependency(part, required: get_option('tests'), disabler: true,
        include_type: 'system')
    endif
  endforeach
  route_programs += executable('route-' + name, 'routes' / parts[0], dependencies: route_libraries)
endforeach

script_tests = {
  'routes': ['test_routes.py', '-v'],
  'loading': ['test_loading.py', '-v'],
  'refusals': ['test_refusals.py', '-v'],
  'launcher': ['test_launcher.py', '-v'],
  'exports': ['test_exports.py', '-v'],
  'install': ['test_install.py', 'ThisBuild'],
  'install from a clone': ['test_install.py', 'FromClone'],
}
foreach name, command : script_tests
  rebuilds = command[1] == 'FromClone'
  test(name, python, args: ['-B', files(command[0]), command[1]],
    env: {'STIPPLEGL_BUILD': meson.project_build_root()},
    depends: [driver_libraries, launcher, route_programs],
    suite: rebuilds ? 'packaging' : 'winsys',
    timeout: rebuilds ? 1800 : 240,
  )
endforeach

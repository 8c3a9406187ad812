# Black-box tests, written from the specification, that reach the driver as any program would.
x11 = dependency('x11', required: get_option('tests'))
if not (x11.found() and has_glx and has_egl and has_osmesa) or meson.is_cross_build()
  subdir_done()
endif

api_dependencies = [cmocka, epoxy, x11, libm, dependency('dl')]
api_harness = static_library('api_harness',
  'checks.c',
  'client_types.c',
  'coverage_oracle.c',
  'drawing.c',
  'line_oracle.c',
  'random.c',
  'runner.c',
  'shading.c',
  'stand_ins.c',
  'state_probe.c',
  'stored_formats.c',
  'surface.c',
  'targets.c',
  include_directories: public_include,
  dependencies: api_dependencies,
  build_by_default: false,
)

# The folders are those of src/state. Each lists its topics.
foreach group : ['core', 'draw', 'fixed', 'framebuffer', 'list', 'pixels', 'program', 'texture']
  subdir(group)
  foreach topic : api_topics
    program = executable(topic, group / 'test_' + topic + '.c',
      link_with: api_harness,
      dependencies: api_dependencies,
    )
    # Xvfb would find the sanitized libGL on Meson's library path, so the caller's display serves.
    own_display = topic == 'draw_buffers' and not sanitized
    test(topic, launcher,
      args: own_display ? ['--headless', program] : program,
      depends: driver_libraries,
      env: {'LIBGL_DRIVERS_PATH': '/nonexistent'},
      suite: 'api',
      timeout: 120,
    )
  endforeach
endforeach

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
  'state_probe.c',
  'surface.c',
  include_directories: public_include,
  dependencies: api_dependencies,
  build_by_default: false,
)

api_topics = [
  'accumulation',
  'attribute_stacks',
  'buffer_objects',
  'client_state',
  'color_index',
  'debug_output',
  'deferred_drawing',
  'depth_textures',
  'display_lists',
  'dither',
  'draw_buffers',
  'errors',
  'evaluators',
  'extensions',
  'feedback',
  'fog',
  'fragment_operations',
  'framebuffer_buffers',
  'lighting',
  'line_stipple',
  'lines',
  'listed_errors',
  'multisample',
  'occlusion_queries',
  'pixel_formats',
  'pixel_rectangles',
  'pixel_transfer',
  'points',
  'polygon_stipple',
  'polygons',
  'raster_position',
  's3tc',
  'selection',
  'smooth',
  'state',
  'texture_environment',
  'texture_images',
  'texture_sampling',
  'texture_selection',
  'transform',
  'vertex_arrays',
  'wide_images',
]

foreach topic : api_topics
  program = executable(topic, 'test_' + topic + '.c',
    link_with: api_harness,
    dependencies: api_dependencies,
  )
  # Xvfb would find the sanitized libGL on Meson's library path, so then the caller's display serves.
  own_display = topic == 'draw_buffers' and not sanitized
  test(topic, launcher,
    args: own_display ? ['--headless', program] : program,
    depends: driver_libraries,
    env: {'LIBGL_DRIVERS_PATH': '/nonexistent'},
    suite: 'api',
    timeout: 120,
  )
endforeach

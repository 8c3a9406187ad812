core_sources += files(
  'evaluator.c',
  'evaluator_maps.c',
  'fragment_operations.c',
  'lighting.c',
  'query.c',
  'rasterization.c',
  'render_mode.c',
  'stencil.c',
  'texture_coordinates.c',
  'texture_environment.c',
  'transform.c',
)

core_sources += files(
  'arrays.c',
  'buffer.c',
  'derive.c',
  'derive_raster.c',
  'derive_texture.c',
  'derive_vertex.c',
  'draw_arrays.c',
  'immediate.c',
  'objects.c',
  'submit.c',
)

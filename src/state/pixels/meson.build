core_sources += files(
  'bitmap.c',
  'draw_pixels.c',
  'pixel_access.c',
  'pixel_modes.c',
  'pixel_rows.c',
  'raster_position.c',
  'read_pixels.c',
)

core_sources += files(
  'blank.c',
  'comparison.c',
  'filter.c',
  'format.c',
  'image.c',
  's3tc.c',
  'tiles.c',
  'transfer.c',
  'view.c',
)
kernel_sources += files(
  'kernel/accum.c',
  'kernel/average.c',
  'kernel/blit.c',
  'kernel/bytes.c',
  'kernel/convert.c',
  'kernel/decode.c',
  'kernel/elements.c',
  'kernel/encode.c',
  'kernel/stored.c',
  'kernel/tiles.c',
)

kernel_sources += files(
  'kernel/sample.c',
  'kernel/texel.c',
)

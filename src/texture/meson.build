core_sources += files('sampler.c', 'srgb_codes.c')
kernel_sources += files(
  'kernel/corners.c',
  'kernel/reader.c',
  'kernel/sample.c',
  'kernel/sample_floats.c',
  'kernel/seams.c',
  'kernel/shader.c',
  'kernel/shader_words.c',
  'kernel/stretch.c',
  'kernel/texel.c',
)

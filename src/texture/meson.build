core_sources += files('sampler.c')
kernel_sources += files(
  'kernel/sample.c',
  'kernel/texel.c',
)

core_sources += files(
  'compressed.c',
  'copy.c',
  'mipmap.c',
  'object.c',
  'parameters.c',
  'sampler.c',
  'storage.c',
  'upload.c',
)

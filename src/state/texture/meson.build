core_sources += files(
  'compressed.c',
  'copy.c',
  'immutable.c',
  'mipmap.c',
  'multisample.c',
  'object.c',
  'parameters.c',
  'sampler.c',
  'storage.c',
  'upload.c',
)

core_sources += files(
  'dispatch.c',
)

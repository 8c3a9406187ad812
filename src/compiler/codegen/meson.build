core_sources += files(
  'allocate.c',
  'analyse.c',
  'choose.c',
  'codegen.c',
  'plain.c',
)

core_sources += files(
  'allocate.c',
  'analyse.c',
  'chain.c',
  'choose.c',
  'codegen.c',
  'plain.c',
)

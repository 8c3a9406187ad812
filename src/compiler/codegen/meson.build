core_sources += files(
  'allocate.c',
  'analyse.c',
  'chain.c',
  'choose.c',
  'choose_control.c',
  'codegen.c',
  'plain.c',
)

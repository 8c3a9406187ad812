core_sources += files(
  'arb_program.c',
  'built_in_state.c',
  'diagnostics.c',
  'installation.c',
  'introspection.c',
  'object.c',
  'program.c',
  'shader.c',
  'stages.c',
  'uniform.c',
)

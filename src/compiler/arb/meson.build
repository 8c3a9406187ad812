core_sources += files(
  'bindings.c',
  'declarations.c',
  'instructions.c',
  'operands.c',
  'parameters.c',
  'program.c',
  'tokens.c',
)

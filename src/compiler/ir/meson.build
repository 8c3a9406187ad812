core_sources += files(
  'control.c',
  'fold.c',
  'ir.c',
  'print.c',
  'validate.c',
  'values.c',
  'variables.c',
)

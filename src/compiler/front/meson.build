# What both front ends and the linker share.
core_sources += files(
  'attempt.c',
  'decimal.c',
  'product.c',
  'table.c',
)

# What both front ends and the linker share.
core_sources += files(
  'decimal.c',
  'job.c',
  'product.c',
  'table.c',
)

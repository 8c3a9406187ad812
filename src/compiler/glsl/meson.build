core_sources += files(
  'decimal.c',
)

core_sources += files(
  'bind.c',
  'listing.c',
  'print.c',
  'scalar.c',
)

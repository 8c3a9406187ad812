core_sources += files(
  'bind.c',
  'listing.c',
  'print.c',
  'scalar.c',
)
kernel_sources += files(
  'kernel/cheap.c',
  'kernel/costly.c',
  'kernel/lookup.c',
  'kernel/machine.c',
  'kernel/memory.c',
  'kernel/run.c',
)

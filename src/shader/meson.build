core_sources += files(
  'bind.c',
  'listing.c',
  'print.c',
  'scalar.c',
)
kernel_sources += files(
  'kernel/chain_narrow.c',
  'kernel/chain_wide.c',
  'kernel/costly.c',
  'kernel/lookup.c',
  'kernel/machine.c',
  'kernel/memory.c',
  'kernel/execution.c',
)

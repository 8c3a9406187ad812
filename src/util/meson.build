core_sources += files(
  'arena.c',
  'bytes.c',
  'convert.c',
  'cpu.c',
  'log.c',
  'maths.c',
  'names.c',
  'options.c',
  'pages.c',
  'pool.c',
  'scratch.c',
  'vec/lane_tables.c',
)

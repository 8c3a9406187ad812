core_sources += files(
  'count_rounds.c',
  'dead_code.c',
  'optimize.c',
  'replay.c',
)

core_sources += files(
  'band_plan.c',
  'queue.c',
)

core_sources += files(
  'run.c',
  'state.c',
)
kernel_sources += files(
  'kernel/band.c',
  'kernel/clear.c',
  'kernel/combine.c',
  'kernel/combine_floats.c',
  'kernel/cover.c',
  'kernel/cover_lines.c',
  'kernel/depth.c',
  'kernel/fused.c',
  'kernel/lookup.c',
  'kernel/pipeline.c',
  'kernel/plot_lines.c',
  'kernel/rectangles.c',
  'kernel/setup.c',
  'kernel/shade.c',
  'kernel/soften.c',
)

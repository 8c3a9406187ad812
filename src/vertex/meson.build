core_sources += files(
  'array.c',
  'capture.c',
  'draw.c',
)
kernel_sources += files(
  'kernel/assemble.c',
  'kernel/clip.c',
  'kernel/copy.c',
  'kernel/cull.c',
  'kernel/fetch.c',
  'kernel/fixed_stage.c',
  'kernel/light.c',
  'kernel/numbering.c',
  'kernel/points_and_lines.c',
  'kernel/polygon.c',
  'kernel/process.c',
  'kernel/programmable_stage.c',
  'kernel/texgen.c',
)

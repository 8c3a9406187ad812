core_sources += files(
  'array.c',
  'capture.c',
  'draw.c',
)
kernel_sources += files(
  'kernel/assemble.c',
  'kernel/clip.c',
  'kernel/light.c',
  'kernel/output.c',
  'kernel/polygon.c',
  'kernel/primitives.c',
  'kernel/process.c',
  'kernel/shade.c',
  'kernel/texgen.c',
)

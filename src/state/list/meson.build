core_sources += files(
  'compile.c',
  'list.c',
  'mesh.c',
  'vertex.c',
)

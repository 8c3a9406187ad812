api_topics = [
  'arb_programs',
  'built_in_state',
  'shader_objects',
  'uniforms',
  'vertex_shaders',
]

link_files = executable('link_files', 'link_files.c',
  include_directories: public_include,
  link_with: libgl,
)
test('diagnostics', python,
  args: ['-B', files('test_diagnostics.py'), launcher, link_files],
  depends: driver_libraries,
  suite: 'api',
)

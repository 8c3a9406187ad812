# The piglit list, from Debian's package, against its expected results.
test('piglit', python,
  args: ['-m', 'devtools.piglit', '--tap', '--verbose'],
  env: {
    'PYTHONPATH': meson.project_source_root() / 'scripts',
    'BUILD_DIR': meson.project_build_root(),
    'MALLOC_PERTURB_': '0', # filling every block makes the tests of huge textures crawl
  },
  protocol: 'tap',
  suite: 'piglit',
  is_parallel: false,
  timeout: 1800,
)

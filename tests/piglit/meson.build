# The piglit list, from Debian's package, against its expected results.
test('piglit', python,
  args: ['-m', 'devtools.piglit', '--tap'],
  env: {
    'PYTHONPATH': meson.project_source_root() / 'scripts',
    'BUILD_DIR': meson.project_build_root(),
  },
  protocol: 'tap',
  suite: 'piglit',
  is_parallel: false,
  timeout: 1800,
)

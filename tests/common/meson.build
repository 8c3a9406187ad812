# What the window-system and robustness suites share. A program lists the sources that it needs.
sanitizers = get_option('b_sanitize').split(',')
sanitized = sanitizers != ['none']
test_common = declare_dependency(
  compile_args: [
    '-DHAS_ASAN=@0@'.format(('address' in sanitizers).to_int()),
    '-DHAS_SANITIZER=@0@'.format(sanitized.to_int()),
  ],
  include_directories: '.',
  dependencies: dependency('dl'),
)

failing_allocator = files('failing_allocator.c')
memory_use = files('memory_use.c')

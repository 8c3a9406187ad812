# The front ends and the linker, with no GL context.
glsl_testing = declare_dependency(
  compile_args: core_args,
  include_directories: [src_include, '../../unit'],
  dependencies: [cmocka, libm, threads, test_common],
)
invokers = []
foreach name, flags : instruction_sets
  invokers += static_library('invoke_' + name, 'invoke.c',
    c_args: core_args + flags,
    include_directories: src_include,
    build_by_default: false,
  )
endforeach
glsl_support = declare_dependency(
  link_with: core_libraries + invokers + static_library('glsl_support', 'allocator.c', 'support.c',
    dependencies: glsl_testing,
    build_by_default: false,
  ),
  link_args: '-Wl,--wrap=malloc,--wrap=calloc,--wrap=aligned_alloc,--wrap=realloc,--wrap=free',
  dependencies: glsl_testing,
)

# localedef's status is 1 when it only has warnings, here of the categories that are left out.
comma_locale = custom_target('comma',
  input: 'comma.locale',
  output: 'comma',
  command: ['sh', '-c', 'localedef --quiet -c -i "$0" "$1" || [ $? = 1 ]', '@INPUT@', '@OUTPUT@'],
)

foreach topic : ['errors', 'hosting', 'language', 'limits', 'linker', 'preprocessor']
  test('glsl_' + topic,
    executable('test_' + topic, 'test_@0@.c'.format(topic),
      dependencies: glsl_support,
      build_by_default: false,
    ),
    depends: comma_locale,
    env: {'LOCPATH': meson.current_build_dir()},
    suite: 'compiler',
    timeout: 120,
  )
endforeach

subdir('fuzz')

# The compiler's back end and the machine, linked to the driver's own objects.
lane_runners = []
foreach name, flags : instruction_sets
  lane_runners += static_library('lanes_' + name, 'lanes.c',
    c_args: core_args + flags,
    include_directories: src_include,
    build_by_default: false,
  )
endforeach

back_end_support = static_library('back_end_support', 'evaluator.c', 'generator.c', 'support.c',
  c_args: core_args,
  include_directories: src_include,
  dependencies: cmocka,
  build_by_default: false,
)

foreach name : ['functions', 'passes', 'safety', 'seeded', 'steps']
  test(name,
    executable('compiler_' + name, 'test_@0@.c'.format(name),
      c_args: core_args,
      include_directories: src_include,
      link_with: [back_end_support, lane_runners, core_libraries],
      dependencies: [cmocka, libm, threads],
      build_by_default: false,
    ),
    suite: 'compiler',
  )
endforeach

subdir('glsl')

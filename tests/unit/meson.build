# Tests of single layers, linked to the driver's own objects.
foreach name : ['cpu', 'feedback_loops', 'maths', 'names', 'pieces', 'pixels', 'queue', 'raster', 'spans']
  test(name,
    executable('unit_' + name, 'test_@0@.c'.format(name),
      c_args: core_args,
      include_directories: src_include,
      link_with: core_libraries,
      dependencies: [cmocka, libm, threads],
      build_by_default: false,
    ),
    suite: 'unit',
    workdir: meson.current_build_dir(),
  )
endforeach

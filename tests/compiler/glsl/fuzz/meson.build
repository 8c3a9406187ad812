# Each target runs under libFuzzer for scripts/fuzz, and briefly without it as a test.
text_fuzzing = declare_dependency(
  link_with: core_libraries + static_library('text_fuzzing', 'checks.c', 'mutate.c',
    dependencies: glsl_testing,
    build_by_default: false,
  ),
  dependencies: glsl_testing,
)

foreach target, language : {'arb': 'arb', 'compiler': 'glsl', 'linker': 'glsl', 'preprocessor': 'glsl'}
  test('fuzz_' + target,
    executable('seeded-' + target, target + '.c', 'seeded.c',
      dependencies: text_fuzzing,
      build_by_default: false,
    ),
    args: join_paths(meson.current_source_dir(), 'seeds', '*.' + language),
    suite: 'compiler',
    timeout: 120,
  )
  if cc.get_id() == 'clang'
    executable('fuzz-' + target, target + '.c', 'libfuzzer.c',
      dependencies: text_fuzzing,
      link_args: '-fsanitize=fuzzer',
      build_by_default: false,
    )
  endif
endforeach

# Hostile values, failed allocations and misbehaving hosts, straight to the driver through OSMesa.
if not has_osmesa
  subdir_done()
endif

dispatch_dir = meson.project_source_root() / 'src/dispatch'

fuzzed_calls = custom_target('fuzzed_calls',
  input: get_option('gl_registry') / 'gl.xml',
  output: ['calls.c', 'calls.h'],
  command: [python, '-B', files('fuzz/generate.py'), '@INPUT@', dispatch_dir,
            meson.current_source_dir() / 'fuzz/arguments', '@OUTPUT@'],
  depend_files: command_notes + generator_modules + files(
    'fuzz/arguments/base.ini',
    'fuzz/arguments/fragment.ini',
    'fuzz/arguments/program.ini',
    'fuzz/arguments/texture.ini',
    'fuzz/arguments/vertex.ini',
  ),
)

robustness_support = declare_dependency(
  sources: fuzzed_calls[1],
  include_directories: public_include,
  dependencies: [libm, threads, test_common],
  link_with: [
    static_library('robustness_support', fuzzed_calls,
      'fuzz/arrays.c',
      'fuzz/drawing.c',
      'fuzz/enumerants.c',
      'fuzz/framebuffers.c',
      'fuzz/images.c',
      'fuzz/input.c',
      'fuzz/memory.c',
      'fuzz/osmesa.c',
      'fuzz/recipes.c',
      'fuzz/run.c',
      'fuzz/shaders.c',
      'fuzz/textures.c',
      'support.c',
      has_egl ? 'fuzz/egl.c' : [],
      # Only what the driver does should guide libFuzzer.
      c_args: [cc.get_id() == 'clang' ? '-fno-sanitize=fuzzer-no-link' : [], has_egl ? '-DHAS_EGL' : []],
      include_directories: [public_include, 'fuzz'],
      dependencies: test_common,
    ),
    libgl,
  ],
)

# For scripts/fuzz.
if cc.get_id() == 'clang'
  executable('fuzz-calls', 'fuzz/libfuzzer.c',
    dependencies: robustness_support,
    link_args: '-fsanitize=fuzzer',
    build_by_default: false,
  )
endif

robustness_harness = static_library('robustness_harness', 'harness.c', 'workers.c',
  include_directories: public_include,
  dependencies: cmocka,
)

# Each topic, and its further sources.
robustness_topics = {
  'floating_point': [],
  'guard_pages': [],
  'hidden_work': [],
  'hostile_values': [],
  'leaks': memory_use,
  'memory': memory_use,
  'processes': [],
  'seeded_calls': [],
  'shaders': [],
  'thread_locals': [],
  'threads': [],
}
# TSan cannot start with its allocator replaced.
robustness_topics += 'thread' in sanitizers ? {} : {'out_of_memory': failing_allocator}
# How far a kernel reads depends on its vector width. A set that the CPU lacks falls back.
for_every_instruction_set = ['guard_pages', 'hostile_values', 'seeded_calls']
with_workers = {'STIPPLEGL_THREADS': '3'}

foreach topic, sources : robustness_topics
  program = executable('test_' + topic, 'test_@0@.c'.format(topic), sources,
    link_with: robustness_harness,
    dependencies: [robustness_support, cmocka],
  )
  foreach simd : topic in for_every_instruction_set ? instruction_sets.keys() : ['']
    test(simd == '' ? topic : topic + '_' + simd, program,
      env: with_workers + {'STIPPLEGL_SIMD': simd},
      suite: 'robustness',
      timeout: 300,
    )
  endforeach
endforeach

test('unloading',
  executable('test_unloading', 'test_unloading.c', 'workers.c',
    include_directories: public_include,
    dependencies: [cmocka, dependency('dl')],
  ),
  args: libgl,
  env: with_workers,
  suite: 'robustness',
  timeout: 300,
)

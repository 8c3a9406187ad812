# The GL core: every layer but the window systems.
src_include = include_directories('.')

# The first is the base that the others add to.
command_notes = files(
  'dispatch/commands/base.ini',
  'dispatch/commands/fragment.ini',
  'dispatch/commands/program.ini',
  'dispatch/commands/texture.ini',
  'dispatch/commands/vertex.ini',
)
generator_modules = files('dispatch/model.py', 'dispatch/registry.py')

generated = custom_target('gl_commands',
  input: [get_option('gl_registry') / 'gl.xml', command_notes],
  output: ['gl_commands.h', 'gl_exports.c', 'gl_tables.c', 'gl_names.c'],
  command: [python, '-B', files('dispatch/generate.py'), '@OUTDIR@', '@INPUT@'],
  depend_files: generator_modules,
)

core_args = cc.get_supported_arguments(
  '-fwrapv', # vector lanes that hold nothing may overflow
  '-fno-strict-aliasing',
  '-fno-math-errno',
  '-fno-trapping-math', # SGL_FP_GUARD masks the traps
  '-fno-plt',
  '-fvect-cost-model=dynamic',
  '-mmemset-strategy=vector_loop:1024:noalign,libcall:-1:noalign', # 'rep stos' starts slowly
  '-mmemcpy-strategy=vector_loop:1024:noalign,libcall:-1:noalign', # and so does 'rep movs'
  '-mprfchw', # older processors ignore the instruction
  '-Wno-psabi',
  host_machine.cpu_family() == 'x86' ? ['-mno-mmx', '-mstackrealign'] : [],
)

# Each layer lists its own files. Those in kernel/ folders are compiled for every instruction set.
core_sources = []
kernel_sources = []
foreach layer : ['compiler', 'dispatch', 'pixel', 'queue', 'raster', 'shader', 'state',
                 'texture', 'util', 'vertex']
  subdir(layer)
endforeach

avx2 = ['-mavx2', '-mbmi', '-mbmi2', '-mpopcnt', '-mf16c']
avx512 = avx2 + ['-mavx512f', '-mavx512bw', '-mavx512dq', '-mavx512vl']
instruction_sets = {'baseline': []}
instruction_sets += with_avx2 ? {'avx2': avx2 + ['-DSGL_BUILDING_AVX2']} : {}
instruction_sets += with_avx512 ? {'avx512': avx512 + ['-DSGL_BUILDING_AVX512']} : {}

# The widest comes first, next to the core: code that runs should share its pages with no other.
kernel_libraries = []
foreach name, flags : instruction_sets
  kernels = static_library('kernels_' + name, kernel_sources,
    c_args: core_args + flags,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  )
  kernel_libraries = [kernels] + kernel_libraries
endforeach

core_library = static_library('core', core_sources, generated,
  c_args: core_args,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)

core_libraries = [core_library] + kernel_libraries
driver_core = declare_dependency(
  include_directories: src_include,
  link_whole: core_libraries,
  dependencies: [libm, threads],
)

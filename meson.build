project('stipplegl', 'c',
  version: '0.2.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'optimization=2', 'debug=false', 'warning_level=2'],
)

cc = meson.get_compiler('c')
python = find_program('python3')
libm = cc.find_library('m')
threads = dependency('threads')

with_avx2 = host_machine.cpu_family() == 'x86_64' and get_option('simd') != 'baseline'
with_avx512 = with_avx2 and get_option('simd') == 'avx512'

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DSGL_VERSION="@0@"'.format(meson.project_version()),
  # Pixels must not depend on the instruction set: no fused multiply-add, and no x87.
  '-ffp-contract=off',
  host_machine.cpu_family() == 'x86' ? ['-msse2', '-mfpmath=sse'] : [],
  get_option('assertions') ? ['-DSGL_ASSERTIONS'] : [],
  with_avx2 ? ['-DSGL_WITH_AVX2'] : [],
  with_avx512 ? ['-DSGL_WITH_AVX512'] : [],
  '-Wno-missing-field-initializers',
  '-Wshadow',
  '-Wvla',
  language: 'c',
)

subdir('src')
subdir('libraries')
subdir('tools')
subdir('examples')
subdir('bench')
subdir('tests')

# The same pixels for every instruction set, thread count and kernel choice. The program needs
# only the driver and libc, so that the ports can build it too.
if 'osmesa' not in get_option('window_systems')
  subdir_done()
endif

random_scenes = executable('random-scenes',
  'common_states.c',
  'fragment_state.c',
  'geometry.c',
  'images.c',
  'main.c',
  'pixels.c',
  'random.c',
  'raster_state.c',
  'shaders.c',
  'target.c',
  'textures.c',
  'vertex_state.c',
  include_directories: public_include,
  link_with: libgl,
)

# Under a sanitizer there is no time for enough seeds to reach every fast path.
few_seeds = {'none': '', 'thread': '4'}.get(get_option('b_sanitize'), '24')
foreach name, scenes : {
  # Upright images begin at seed 400.
  'invariance': ['--seeds', few_seeds == '' ? ['300', '--first', '130'] : few_seeds],
  'invariance_2.1': ['--all', '--seeds', few_seeds == '' ? ['100', '--every-path'] : few_seeds],
}
  test(name, python,
    args: [files('compare.py'), scenes, random_scenes],
    protocol: 'tap',
    suite: 'invariance',
    is_parallel: false,
    timeout: 600,
  )
endforeach

# The test suites, one folder each.
if get_option('tests').disabled()
  subdir_done()
endif

# It needs no test library, so cross builds have it.
subdir('invariance')

cmocka = dependency('cmocka', required: get_option('tests'))
epoxy = dependency('epoxy', required: get_option('tests'))
if not cmocka.found() or not epoxy.found()
  subdir_done()
endif

foreach suite : ['unit', 'api', 'winsys', 'piglit', 'robustness']
  if import('fs').exists(suite / 'meson.build')
    subdir(suite)
  endif
endforeach

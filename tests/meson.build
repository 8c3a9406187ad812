# The test suites, one folder each.
if get_option('tests').disabled()
  subdir_done()
endif

# It needs no test library, so cross builds have it.
subdir('invariance')
subdir('release')

cmocka = dependency('cmocka', required: get_option('tests'))
epoxy = dependency('epoxy', required: get_option('tests'))
if not cmocka.found() or not epoxy.found()
  subdir_done()
endif

subdir('common')
subdir('unit')
subdir('compiler')
subdir('api')
subdir('winsys')
subdir('piglit')
subdir('robustness')

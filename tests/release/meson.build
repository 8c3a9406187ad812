# The guard on the last release. It runs the system's programs, which a sanitized driver cannot enter.
if (get_option('window_systems').length() < 3 or meson.is_cross_build() or
    get_option('b_sanitize') != 'none')
  subdir_done()
endif

describe = executable('describe', 'describe.c', include_directories: public_include, link_with: libgl)

test('release', python,
  args: ['-B', files('test_release.py')],
  env: {'STIPPLEGL_BUILD': meson.project_build_root()},
  depends: [describe, random_scenes, driver_libraries],
  suite: 'release',
  timeout: 600,
)

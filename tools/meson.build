# The launcher, which runs a program on the driver.
bindir = get_option('prefix') / get_option('bindir')
installed_libraries = run_command(python, '-c',
  'import os, sys; print(os.path.relpath(*sys.argv[1:]), end="")',
  get_option('prefix') / private_libdir, bindir,
  check: true,
).stdout()

launcher = executable('stipplegl', 'driver.c', 'headless.c', 'main.c', 'privileges.c', 'process.c',
  include_directories: src_include,
  c_args: [
    '-DSGL_BINDIR="@0@"'.format(bindir),
    '-DSGL_INSTALLED_LIBRARIES="@0@"'.format(installed_libraries),
    guide_name_macro,
    # A sanitized driver cannot be loaded into a shell or any other plain program.
    '-DSGL_CAN_PRELOAD=@0@'.format(get_option('b_sanitize') == 'none' ? 1 : 0),
  ],
  link_depends: guide,
  install: true,
)
run_command('ln', '-sf', 'tools/stipplegl', meson.project_build_root(), check: true)

install_man('stipplegl.1')

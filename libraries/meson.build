# One library, libGL.so.1, holds the driver. Every other name that programs load depends on it.
subdir('winsys')

# Off the loader's path, so that installing changes nothing for programs that do not ask for us.
private_libdir = get_option('libdir') / 'stipplegl'
libraries_dir = meson.current_build_dir()

# Workers, fork handlers and X callbacks point into the driver, so it is never unloaded. Its calls
# to its own exports must not go to another GL library or to a tracer.
driver_link_args = ['-Wl,-z,nodelete', '-Wl,-Bsymbolic']
runtime_names = ['libGL.so.1']
linker_names = ['libGL.so']

libgl = shared_library('GL',
  soversion: '1',
  dependencies: winsys,
  link_args: [driver_link_args, '-Wl,--version-script=' + meson.current_source_dir() / 'driver.map'],
  link_depends: 'driver.map',
  install: true,
  install_dir: private_libdir,
)
driver_libraries = [libgl]

# The guide loads them all, and each page that one maps adds to a program's start.
thin_link_args = cc.get_supported_link_arguments('-Wl,-z,noseparate-code')
thin_libraries = [['OpenGL', '0']]
thin_libraries += has_glx ? [['GLX', '0']] : []
thin_libraries += has_egl ? [['EGL', '1']] : []
thin_libraries += has_osmesa ? [['OSMesa', '8']] : []
foreach library : thin_libraries
  name = library[0]
  version = library[1]
  runtime_names += 'lib@0@.so.@1@'.format(name, version)
  linker_names += 'lib@0@.so'.format(name)
  driver_libraries += shared_library(name, 'thin.c',
    soversion: version,
    link_with: libgl,
    c_args: '-DSGL_ANCHOR=glFlush',
    link_args: thin_link_args,
    install: true,
    install_dir: private_libdir,
    install_rpath: '$ORIGIN',
  )
endforeach

# OSMesa's functions have not changed since these versions, which programs still ask for.
foreach name : has_osmesa ? ['libOSMesa.so.6', 'libOSMesa.so.7'] : []
  runtime_names += name
  run_command('ln', '-sf', 'libOSMesa.so.8', libraries_dir / name, check: true)
  install_symlink(name, pointing_to: 'libOSMesa.so.8', install_dir: private_libdir)
endforeach

# What the launcher preloads. Its dlopen has to end in a jump, which takes an optimised build.
guide_name_macro = '-DSGL_GUIDE_NAME="libstipplegl-guide.so"'
guide = shared_library('stipplegl-guide',
  '../tools/guide/children.c', '../tools/guide/libraries.c', '../tools/privileges.c',
  c_args: [guide_name_macro, '-DSGL_LIBRARY_NAMES="@0@"'.format('","'.join(runtime_names))],
  dependencies: dependency('dl'),
  gnu_symbol_visibility: 'hidden',
  link_args: thin_link_args,
  override_options: ['optimization=2', 'b_sanitize=none', 'b_coverage=false'],
  install: true,
  install_dir: private_libdir,
)
driver_libraries += guide

# libglvnd finds a GLX vendor by name on the loader's path, and loads it only when it is asked for.
if vendor_sources.length() > 0
  vendor_library = shared_library('GLX_stipplegl', vendor_sources,
    soversion: '0',
    dependencies: winsys,
    gnu_symbol_visibility: 'hidden',
    link_args: [driver_link_args, '-Wl,--version-script=' + meson.current_source_dir() / 'vendor.map'],
    link_depends: 'vendor.map',
    install: true,
  )
  driver_libraries += vendor_library
  # In a folder without our libGL, for a LD_LIBRARY_PATH that leaves the system's in place.
  vendor_dir = meson.project_build_root() / 'glvnd'
  run_command('mkdir', '-p', vendor_dir, check: true)
  run_command('ln', '-sf', '../libraries/libGLX_stipplegl.so.0', vendor_dir, check: true)
endif

if has_egl
  driver_libraries += shared_library('EGL_stipplegl', 'thin.c',
    soversion: '0',
    link_with: vendor_library,
    c_args: '-DSGL_ANCHOR=__egl_Main',
    install: true,
    install_rpath: '$ORIGIN',
  )
  # Not in glvnd/egl_vendor.d: there it would be loaded into every program that uses EGL.
  configure_file(input: 'egl_vendor.json.in', output: 'egl_vendor.json',
    configuration: {'directory': get_option('prefix') / get_option('libdir')},
    install_dir: private_libdir,
  )
  configure_file(input: 'egl_vendor.json.in', output: 'egl_vendor-uninstalled.json',
    configuration: {'directory': libraries_dir},
  )
  run_command('ln', '-sf', '../libraries/egl_vendor-uninstalled.json', vendor_dir / 'egl_vendor.json',
    check: true)
endif

# Meson builds in the folder of the rule, but users look at the top of the build folder.
foreach name : runtime_names + linker_names
  run_command('ln', '-sf', 'libraries' / name, meson.project_build_root(), check: true)
endforeach

if has_osmesa
  install_headers('../include/GL/osmesa.h', subdir: 'stipplegl/GL')
endif

import('pkgconfig').generate(
  name: 'StippleGL',
  filebase: 'stipplegl',
  description: 'OpenGL 2.1 on the CPU, with GLX, EGL and OSMesa',
  subdirs: 'stipplegl',
  libraries: ['-L${driverdir}', '-Wl,-rpath,${driverdir}', '-lGL'],
  variables: ['driverdir=' + '${prefix}' / private_libdir],
)

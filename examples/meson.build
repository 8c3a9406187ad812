# Ordinary GL programs. They link the system's libraries, so they run on any driver.
gallery_dependencies = [libm]
foreach name : ['gl', 'egl', 'x11', 'libpng', 'freetype2', 'fontconfig']
  gallery_dependencies += dependency(name, required: get_option('examples'), disabler: true,
                                     include_type: 'system')
endforeach

gallery = executable('stipple-gallery',
  'gallery/fills.c',
  'gallery/hidden_lines.c',
  'gallery/layout.c',
  'gallery/lines.c',
  'gallery/main.c',
  'gallery/text.c',
  dependencies: gallery_dependencies,
)

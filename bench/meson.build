# The benchmark binary. It links the system's GL, so that it runs on any driver.
bench_dependencies = [libm]
foreach name : ['gl', 'x11']
  bench_dependencies += dependency(name, required: get_option('bench'), disabler: true)
endforeach

executable('stipplegl-bench',
  'compiling.c',
  'curve.c',
  'layers.c',
  'main.c',
  'mesh.c',
  'multisample.c',
  'parts.c',
  'pixels.c',
  'random_states.c',
  'scatter.c',
  'science.c',
  'screens.c',
  'shaders.c',
  'support.c',
  'transfers.c',
  'widgets.c',
  'window.c',
  dependencies: bench_dependencies,
)

executable('bare-window', 'bare_window.c', dependencies: bench_dependencies[2])

foreach topic : ['core', 'draw', 'fixed', 'framebuffer', 'list', 'pixels', 'program', 'texture']
  subdir(topic)
endforeach

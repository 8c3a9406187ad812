foreach topic : ['core', 'draw', 'fixed', 'framebuffer', 'list', 'pixels', 'texture']
  subdir(topic)
endforeach

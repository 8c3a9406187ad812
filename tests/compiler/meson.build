subdir('glsl')

# The GLSL front end and the linker.

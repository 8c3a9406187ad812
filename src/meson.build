src_include = include_directories('.')
driver_core = declare_dependency(include_directories: src_include, dependencies: [libm, threads])

# The GL core: every layer but the window systems.
src_include = include_directories('.')

generated = custom_target('gl_commands',
  input: [get_option('gl_registry') / 'gl.xml', 'dispatch/commands.ini'],
  output: ['gl_commands.h', 'gl_exports.c', 'gl_tables.c', 'gl_names.c'],
  command: [python, '-B', files('dispatch/generate.py'), '@INPUT@', '@OUTDIR@'],
  depend_files: ['dispatch/model.py', 'dispatch/registry.py'],
)

core_args = cc.get_supported_arguments(
  '-fwrapv', # vector lanes that hold nothing may overflow
  '-fno-strict-aliasing',
  '-fno-math-errno',
  '-fno-trapping-math', # SGL_FP_GUARD masks the traps
  '-fno-plt',
  '-fvect-cost-model=dynamic',
  '-mmemset-strategy=vector_loop:1024:noalign,libcall:-1:noalign', # 'rep stos' starts slowly
  '-mprfchw', # older processors ignore the instruction
  '-Wno-psabi',
  host_machine.cpu_family() == 'x86' ? ['-mno-mmx', '-mstackrealign'] : [],
)

kernel_sources = files(
  'pixel/kernel/accum.c',
  'pixel/kernel/blit.c',
  'pixel/kernel/bytes.c',
  'pixel/kernel/convert.c',
  'pixel/kernel/decode.c',
  'pixel/kernel/elements.c',
  'pixel/kernel/encode.c',
  'raster/kernel/band.c',
  'raster/kernel/clear.c',
  'raster/kernel/combine.c',
  'raster/kernel/cover.c',
  'raster/kernel/cover_lines.c',
  'raster/kernel/depth.c',
  'raster/kernel/fused.c',
  'raster/kernel/lookup.c',
  'raster/kernel/pipeline.c',
  'raster/kernel/plot_lines.c',
  'raster/kernel/rectangles.c',
  'raster/kernel/sample.c',
  'raster/kernel/setup.c',
  'raster/kernel/shade.c',
  'raster/kernel/soften.c',
  'raster/kernel/texel.c',
  'vertex/kernel/assemble.c',
  'vertex/kernel/clip.c',
  'vertex/kernel/light.c',
  'vertex/kernel/output.c',
  'vertex/kernel/polygon.c',
  'vertex/kernel/primitives.c',
  'vertex/kernel/process.c',
  'vertex/kernel/shade.c',
  'vertex/kernel/texgen.c',
)

instruction_sets = {'baseline': []}
if host_machine.cpu_family() == 'x86_64'
  avx2 = ['-mavx2', '-mbmi', '-mbmi2', '-mpopcnt']
  instruction_sets += {
    'avx2': avx2 + ['-DSGL_BUILDING_AVX2'],
    'avx512': avx2 + ['-mavx512f', '-mavx512bw', '-mavx512dq', '-mavx512vl', '-DSGL_BUILDING_AVX512'],
  }
endif

# The widest comes first, next to the core: code that runs should share its pages with no other.
kernel_libraries = []
foreach name, flags : instruction_sets
  kernels = static_library('kernels_' + name, kernel_sources,
    c_args: core_args + flags,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  )
  kernel_libraries = [kernels] + kernel_libraries
endforeach

core_sources = files(
  'dispatch/dispatch.c',
  'pixel/blank.c',
  'pixel/filter.c',
  'pixel/format.c',
  'pixel/image.c',
  'pixel/s3tc.c',
  'pixel/transfer.c',
  'pixel/view.c',
  'raster/band_plan.c',
  'raster/queue.c',
  'raster/run.c',
  'raster/state.c',
  'state/accum.c',
  'state/arrays.c',
  'state/attachment.c',
  'state/attrib.c',
  'state/bitmap.c',
  'state/blit.c',
  'state/buffer.c',
  'state/clear.c',
  'state/completeness.c',
  'state/context.c',
  'state/debug.c',
  'state/derive.c',
  'state/derive_raster.c',
  'state/derive_texture.c',
  'state/derive_vertex.c',
  'state/draw_arrays.c',
  'state/draw_pixels.c',
  'state/drawable.c',
  'state/error.c',
  'state/evaluator.c',
  'state/evaluator_maps.c',
  'state/fragment_operations.c',
  'state/framebuffer.c',
  'state/get.c',
  'state/hint.c',
  'state/image_source.c',
  'state/immediate.c',
  'state/label.c',
  'state/lighting.c',
  'state/list.c',
  'state/list_compile.c',
  'state/list_mesh.c',
  'state/list_vertex.c',
  'state/mipmap.c',
  'state/object.c',
  'state/parameters.c',
  'state/pixel_access.c',
  'state/pixel_modes.c',
  'state/pixel_rows.c',
  'state/query.c',
  'state/raster_position.c',
  'state/rasterization.c',
  'state/render_mode.c',
  'state/renderbuffer.c',
  'state/source.c',
  'state/submit.c',
  'state/target.c',
  'state/texture_compressed.c',
  'state/texture_coordinates.c',
  'state/texture_copy.c',
  'state/texture_environment.c',
  'state/texture_object.c',
  'state/texture_parameters.c',
  'state/texture_sampler.c',
  'state/texture_storage.c',
  'state/texture_upload.c',
  'state/transform.c',
  'state/variable_table.c',
  'state/variables.c',
  'util/arena.c',
  'util/bytes.c',
  'util/convert.c',
  'util/cpu.c',
  'util/log.c',
  'util/maths.c',
  'util/names.c',
  'util/options.c',
  'util/pages.c',
  'util/pool.c',
  'util/vec/lane_tables.c',
  'vertex/array.c',
  'vertex/capture.c',
  'vertex/draw.c',
)

core_library = static_library('core', core_sources, generated,
  c_args: core_args,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)

core_libraries = [core_library] + kernel_libraries
driver_core = declare_dependency(
  include_directories: src_include,
  link_whole: core_libraries,
  dependencies: [libm, threads],
)

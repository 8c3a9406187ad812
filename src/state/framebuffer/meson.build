core_sources += files(
  'accum.c',
  'attachment.c',
  'blit.c',
  'bound_images.c',
  'clear.c',
  'completeness.c',
  'context_state.c',
  'drawable.c',
  'framebuffer.c',
  'image_source.c',
  'renderbuffer.c',
)

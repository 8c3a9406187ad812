api_topics = [
  'accumulation',
  'color_formats',
  'depth_formats',
  'draw_buffers',
  'framebuffer_buffers',
  'many_buffers',
  'sample_storage',
  'samples',
]

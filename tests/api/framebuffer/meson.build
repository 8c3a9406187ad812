api_topics = [
  'accumulation',
  'draw_buffers',
  'framebuffer_buffers',
]

api_topics = [
  'depth_textures',
  's3tc',
  'texture_images',
  'texture_sampling',
  'texture_selection',
]

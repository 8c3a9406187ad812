api_topics = [
  'cube_seams',
  'depth_textures',
  's3tc',
  'sampling_functions',
  'shader_sampling',
  'texture_formats',
  'texture_images',
  'texture_sampling',
  'texture_selection',
  'texture_storage',
]

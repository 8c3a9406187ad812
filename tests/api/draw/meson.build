api_topics = [
  'buffer_objects',
  'buffer_ranges',
  'deferred_drawing',
  'draw_variants',
  'fences',
  'generic_attributes',
  'vertex_arrays',
]

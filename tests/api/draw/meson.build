api_topics = [
  'buffer_objects',
  'buffer_ranges',
  'deferred_drawing',
  'fences',
  'vertex_arrays',
]

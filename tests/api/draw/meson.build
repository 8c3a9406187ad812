api_topics = [
  'buffer_objects',
  'deferred_drawing',
  'vertex_arrays',
]

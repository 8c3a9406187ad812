api_topics = [
  'attribute_stacks',
  'client_state',
  'debug_output',
  'errors',
  'extensions',
  'limits',
  'state',
]

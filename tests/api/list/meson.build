api_topics = [
  'display_lists',
  'listed_errors',
]

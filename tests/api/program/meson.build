api_topics = [
  'arb_programs',
  'built_in_state',
  'shader_objects',
  'uniforms',
]

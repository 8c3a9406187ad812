core_sources += files(
  'attributes.c',
  'call_graph.c',
  'globals.c',
  'link.c',
  'lower_call.c',
  'lower_expression.c',
  'lower_lookup.c',
  'lower_stage.c',
  'lower_statement.c',
  'places.c',
  'uniforms.c',
  'varyings.c',
)

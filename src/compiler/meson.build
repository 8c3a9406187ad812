foreach part : ['arb', 'codegen', 'glsl', 'ir', 'link', 'passes']
  subdir(part)
endforeach

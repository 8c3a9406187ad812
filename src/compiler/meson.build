foreach part : ['arb', 'codegen', 'front', 'glsl', 'ir', 'link', 'passes']
  subdir(part)
endforeach

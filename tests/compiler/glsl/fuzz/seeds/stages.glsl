#version 120
attribute mat2x3 a; attribute vec4 b; centroid varying vec3 v[]; invariant gl_Position; uniform mat4 m; vec3 l(int i);
void main() { gl_Position = m * ftransform(); v[1] = a * b.xy + l(int(b.w)); gl_TexCoord[1] = b; }
uniform mat4 m; vec3 l(int i) { return gl_NormalMatrix * gl_LightSource[i].position.xyz; }
#version 120
centroid varying vec3 v[2]; uniform mat4 m;
void main() { gl_FragColor = vec4(normalize(v[1]), 1) * transpose(m); gl_FragDepth = gl_Fog.end; }

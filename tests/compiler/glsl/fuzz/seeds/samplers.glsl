#version 120
#extension GL_ARB_shader_texture_lod : enable
struct s { sampler2D t; float f; }; uniform s u[2]; uniform samplerCube c[3]; uniform sampler2DShadow d; uniform int i;
vec4 f(s a) { a.f++; return texture2DProj(a.t, gl_Color, a.f); }
void main() { gl_FragColor = f(u[i]) + textureCubeLod(c[i], vec3(1), 2) + shadow2D(d, dFdx(gl_FragCoord.xyz)); }

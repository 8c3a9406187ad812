#version 120
struct s { float f; vec2 g[2]; bool b; }; uniform s u[2]; uniform int i = 1;
const float k[] = float[](1, 2, sin(3.0), 4, 5); s t = s(1, vec2[2](vec2(1), vec2(2)), true);
s[2] h(s a[2]) { a[i].g[i].yx[i] = k[i]; return a; }
void main() { float z[]; z[2] = k.length(); t = h(u)[i]; gl_FragData[i] = vec4(t == u[0], t.g[i], z[2]); }

varying vec4 v; uniform int n;
float f(inout float a, out int b) { b = 1; for (int i = 0; i < n; i++) { if (a > 2.0) return a; a *= v.x; } return 0.0; }
void main() { float a = v.y; int i; do { if (f(a, i) < 1.0 && a++ > 0.0) continue; else if (i == 2) break; else discard; } while (a < 3.0);
while (bool b = i < 4) gl_FragColor[i++] = b ? a : -a; }

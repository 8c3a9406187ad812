#version 120
#extension all : warn
#pragma STDGL invariant(all)
#define J(a, b) a##b
#define F(x) (x + G(x)) \
  * 2
#define G(y) J(y, 0)
#if defined F && (1 << 2) / 2 > __LINE__ % 3 || !0x1F
#line 9 2
#elif 0
#error no
#else
#undef Q
#endif
void main() { gl_Position = vec4(F(1)); } /* end */

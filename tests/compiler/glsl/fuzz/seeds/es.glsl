#version 100
attribute highp vec4 a; invariant varying lowp float v;
void main() { v = mod(a.x, 2.0); gl_Position = a; gl_PointSize = 1.0; }
#version 100
precision mediump float; invariant varying float v;
void main() { gl_FragColor = vec4(lessThan(gl_PointCoord, vec2(v)), gl_FrontFacing, smoothstep(0.0, 1.0, v)); }

#version 330 core
uniform vec3 p[4];
const mat4 CR = 0.5 * mat4(
    vec4( 0.0,  2.0,  0.0,  0.0),
    vec4(-1.0,  0.0,  1.0,  0.0),
    vec4( 2.0, -5.0,  4.0, -1.0),   // t^2
    vec4(-1.0,  3.0, -3.0,  1.0));
void main() {
    float t = gl_TessCoord.x;
    gl_Position = vec4(t * t * t, t * t, t, 1.0) * vec4(0.0, 0.0, 0.0, 1.0);
}

/* Scenes of screen-aligned quads: composing, video, copies, and effects that shade every pixel. */
#include "shaders.h"

enum { VIDEO_WIDTH = 640, VIDEO_HEIGHT = 360, SHADOW_SIZE = 1024 };

static workload size;
static int layer_count;
static GLuint layers[4];
static GLubyte *video_frame;

static const char passing_vertex_shader[] = GLSL(varying vec2 at; void main() {
    gl_Position = gl_ModelViewProjectionMatrix * gl_Vertex;
    at = gl_MultiTexCoord0.st;
});

static void prepare_screen(const workload *load, int usual_layers)
{
    size = *load;
    layer_count = scaled_count(load, usual_layers);
    project_canvas();
}

static void draw_quad(float left, float bottom, float right, float top)
{
    glBegin(GL_TRIANGLE_STRIP);
    for (int corner = 0; corner < 4; corner++) {
        glTexCoord2i(corner % 2, corner / 2);
        glVertex2f(corner % 2 ? right : left, corner / 2 ? top : bottom);
    }
    glEnd();
}

static void draw_screens(void)
{
    for (int layer = 0; layer < layer_count; layer++)
        draw_quad(0, 0, CANVAS_WIDTH, CANVAS_HEIGHT);
}

static void prepare_blended_quads(const workload *load)
{
    prepare_screen(load, COUNT_OF(layers));
    for (size_t i = 0; i < COUNT_OF(layers); i++)
        layers[i] =
            make_wave_texture(GL_RGBA8, load->width, load->height, i % 2 ? GL_NEAREST : GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_BLEND);
}

static void draw_blended_quads(void)
{
    for (int layer = 0; layer < layer_count; layer++) {
        glBindTexture(GL_TEXTURE_2D, layers[layer % COUNT_OF(layers)]);
        draw_quad(0, 0, CANVAS_WIDTH, CANVAS_HEIGHT);
    }
}

static void prepare_composed(const workload *load)
{
    prepare_blended_quads(load);
    use_shaders(passing_vertex_shader,
                GLSL(uniform sampler2D image; uniform vec4 tint; varying vec2 at;
                     void main() { gl_FragColor = texture2D(image, at) * tint; }));
    glUniform4f(uniform("tint"), 1, 0.9f, 0.8f, 0.75f);
}

static void prepare_video(const workload *load)
{
    prepare_screen(load, 1);
    make_wave_texture(GL_RGB8, VIDEO_WIDTH, VIDEO_HEIGHT, GL_LINEAR);
    video_frame = allocate((size_t)VIDEO_WIDTH * VIDEO_HEIGHT, 4);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_BGRA, GL_UNSIGNED_BYTE, video_frame);
    glEnable(GL_TEXTURE_2D);
}

static void draw_video(void)
{
    for (int layer = 0; layer < layer_count; layer++) {
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, VIDEO_WIDTH, VIDEO_HEIGHT, GL_BGRA,
                        GL_UNSIGNED_BYTE, video_frame);
        draw_quad(0, 0, CANVAS_WIDTH, CANVAS_HEIGHT);
    }
}

static void prepare_copies(const workload *load)
{
    prepare_screen(load, 3);
    layers[0] = make_wave_texture(GL_RGB8, 100, 75, GL_LINEAR);
    layers[1] = make_wave_texture(GL_RGB8, load->width, load->height, GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
}

/* A feedback zoom, as screen savers and old games make their trails. */
static void draw_copies(void)
{
    glBindTexture(GL_TEXTURE_2D, layers[0]);
    draw_quad(300, 200, 700, 500);
    glBindTexture(GL_TEXTURE_2D, layers[1]);
    for (int layer = 0; layer < layer_count; layer++) {
        glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, size.width, size.height);
        draw_quad(-16, -12, CANVAS_WIDTH + 16, CANVAS_HEIGHT + 12);
    }
}

static void prepare_blur(const workload *load)
{
    prepare_screen(load, 1);
    make_wave_texture(GL_RGBA8, load->width, load->height, GL_LINEAR);
    use_shaders(passing_vertex_shader,
                GLSL(uniform sampler2D image; uniform vec2 spacing; varying vec2 at; void main() {
                    vec4 sum = vec4(0);
                    for (int y = -1; y <= 1; y++)
                        for (int x = -1; x <= 1; x++)
                            sum += texture2D(image, at + spacing * vec2(x, y)) *
                                   float((2 - x * x) * (2 - y * y));
                    gl_FragColor = sum / 16.0;
                }));
    glUniform2f(uniform("spacing"), 1.5f / (float)load->width, 1.5f / (float)load->height);
}

static void prepare_shadow(const workload *load)
{
    prepare_screen(load, 1);
    make_wave_texture(GL_DEPTH_COMPONENT24, SHADOW_SIZE, SHADOW_SIZE, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    use_shaders(
        passing_vertex_shader,
        GLSL(
            uniform sampler2DShadow map; varying vec2 at; float tap(float x, float y) {
                return shadow2DProj(map, vec4(at + vec2(x, y) / 1024.0, 0.6, 1.1 + 0.3 * at.y)).r;
            } void main() {
                float light = tap(-1.0, -1.0) + tap(1.0, -1.0) + tap(-1.0, 1.0) + tap(1.0, 1.0);
                gl_FragColor = vec4(0.9, 0.8, 0.6, 1) * (0.2 + 0.2 * light);
            }));
}

static void prepare_tone_mapping(const workload *load)
{
    prepare_screen(load, 1);
    make_wave_texture(GL_RGBA16F, load->width, load->height, GL_LINEAR);
    use_shaders(passing_vertex_shader,
                GLSL(uniform sampler2D image; uniform float exposure; varying vec2 at; void main() {
                    vec3 light = texture2D(image, at).rgb * exposure;
                    gl_FragColor = vec4(pow(light / (light + 1.0), vec3(1.0 / 2.2)), 1);
                }));
    glUniform1f(uniform("exposure"), 3);
}

static void prepare_ray_marching(const workload *load)
{
    prepare_screen(load, 1);
    use_shaders(passing_vertex_shader,
                GLSL(
                    varying vec2 at; float clearance(vec3 p) {
                        return min(length(vec3(mod(p.x, 3.0) - 1.5, p.y, p.z - 5.0)) - 1.0,
                                   p.y + 1.0);
                    } void main() {
                        vec3 ray = normalize(vec3((at - vec2(0.5, 0.65)) * vec2(1.6, 1.2), 1));
                        float reach = 0.0, steps = 0.0;
                        for (int i = 0; i < 48; i++) {
                            float free = clearance(vec3(0.7, 0.5, 0) + ray * reach);
                            if (free < 0.002 || reach > 30.0)
                                break;
                            reach += free;
                            steps += 1.0;
                        }
                        gl_FragColor = vec4(exp(-0.1 * reach), steps / 48.0, 0.4, 1);
                    }));
}

const scene screen_scenes[] = {
    {"quads-blended", prepare_blended_quads, draw_blended_quads},
    {"quad-video", prepare_video, draw_video},
    {"copy-screen", prepare_copies, draw_copies},
    {"shader-compose", prepare_composed, draw_blended_quads},
    {"shader-blur", prepare_blur, draw_screens},
    {"shader-shadow", prepare_shadow, draw_screens},
    {"shader-tone-map", prepare_tone_mapping, draw_screens},
    {"shader-ray-march", prepare_ray_marching, draw_screens},
    {NULL},
};

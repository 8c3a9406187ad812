/* Helpers that scenes share: seeded numbers, projections, textures and memory. */
#include "support.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static unsigned short random_state[3] = {0x330E, 0xABCD, 0x1234};

void fail(const char *message)
{
    fprintf(stderr, "stipplegl-bench: %s\n", message);
    exit(EXIT_FAILURE);
}

void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count, size);
    if (!memory)
        fail("out of memory");
    return memory;
}

int scaled_count(const workload *load, int count)
{
    return (int)fmax(1, round(count * load->scale));
}

float random_between(float low, float high)
{
    return low + (high - low) * (float)erand48(random_state);
}

int random_below(int limit)
{
    return (int)(erand48(random_state) * limit);
}

void random_color(GLubyte color[4])
{
    for (int channel = 0; channel < 4; channel++)
        color[channel] = (GLubyte)(64 + random_below(192));
}

void random_primitive(vertex *corners, int corner_count, float radius)
{
    float x = random_between(0, CANVAS_WIDTH);
    float y = random_between(0, CANVAS_HEIGHT);
    float z = random_between(-0.8f, 0.8f);
    float first_angle = random_between(0, 2 * (float)M_PI);
    for (int i = 0; i < corner_count; i++) {
        float angle = first_angle + 2 * (float)M_PI * (float)i / (float)corner_count;
        corners[i].position[0] = x + radius * cosf(angle);
        corners[i].position[1] = y + radius * sinf(angle);
        corners[i].position[2] = z + random_between(-0.1f, 0.1f);
        random_color(corners[i].color);
    }
}

void project_canvas(void)
{
    glMatrixMode(GL_PROJECTION);
    glOrtho(0, CANVAS_WIDTH, 0, CANVAS_HEIGHT, -1, 1);
    glMatrixMode(GL_MODELVIEW);
}

void project_perspective(void)
{
    double half_width = 0.5 * CANVAS_WIDTH / CANVAS_HEIGHT;
    glMatrixMode(GL_PROJECTION);
    glFrustum(-half_width, half_width, -0.5, 0.5, 1, 100);
    glMatrixMode(GL_MODELVIEW);
}

GLuint make_tile_texture(int size, int tile_size, GLenum min_filter)
{
    GLubyte tints[2][4] = {{255, 250, 240, 255}};
    random_color(tints[1]);
    GLubyte *texels = allocate((size_t)size * size, 4);
    GLubyte *texel = texels;
    for (int y = 0; y < size; y++) {
        for (int x = 0; x < size; x++) {
            const GLubyte *tint = tints[(x / tile_size + y / tile_size) % 2];
            int grain = random_below(32);
            for (int channel = 0; channel < 4; channel++)
                *texel++ = (GLubyte)(tint[channel] - grain);
        }
    }

    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, (GLint)min_filter);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    free(texels);
    return texture;
}

GLuint make_wave_texture(GLenum internal_format, int width, int height, GLenum filter)
{
    const int channels = internal_format == GL_DEPTH_COMPONENT24 ? 1 : 4;
    GLfloat *texels = allocate((size_t)width * height * channels, sizeof *texels);
    for (int channel = 0; channel < channels; channel++) {
        const float across = random_between(10, 40) / (float)width,
                    up = random_between(10, 40) / (float)height;
        for (int y = 0; y < height; y++)
            for (int x = 0; x < width; x++)
                texels[((size_t)y * width + x) * channels + channel] =
                    0.5f + 0.5f * sinf(across * (float)x) * cosf(up * (float)y);
    }

    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, (GLint)filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, (GLint)filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)internal_format, width, height, 0,
                 channels == 1 ? GL_DEPTH_COMPONENT : GL_RGBA, GL_FLOAT, texels);
    free(texels);
    return texture;
}

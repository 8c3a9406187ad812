/* Feedback (section 5.3), selection hits (5.2) and the raster position (2.13). */
#include "vertex/capture.h"

void sgl_feedback_value(sgl_feedback *feedback, float value)
{
    if (feedback->count < feedback->size)
        feedback->buffer[feedback->count] = value;
    feedback->count++;
}

static void feed_values(sgl_feedback *feedback, sgl_vec4 values, int count)
{
    for (int i = 0; i < count; i++)
        sgl_feedback_value(feedback, values[i]);
}

void sgl_feedback_vertex(sgl_feedback *feedback, const sgl_captured_vertex *vertex)
{
    const GLenum type = feedback->type;
    feed_values(feedback, vertex->position,
                type == GL_2D                 ? 2
                : type == GL_4D_COLOR_TEXTURE ? 4
                                              : 3);
    if (type >= GL_3D_COLOR)
        feed_values(feedback, vertex->color, feedback->color_index ? 1 : 4);
    if (type >= GL_3D_COLOR_TEXTURE)
        feed_values(feedback, vertex->texcoords[0], 4);
}

void sgl_hit_add(sgl_hit *hit, float depth)
{
    depth = sgl_saturate(depth);
    hit->nearest = hit->found ? SGL_MIN(hit->nearest, depth) : depth;
    hit->farthest = hit->found ? SGL_MAX(hit->farthest, depth) : depth;
    hit->found = true;
}

void sgl_capture_primitive(sgl_capture *capture, GLenum token, int count)
{
    if (!capture->feedback)
        return;
    sgl_feedback_value(capture->feedback, (float)token);
    if (token == GL_POLYGON_TOKEN)
        sgl_feedback_value(capture->feedback, (float)count);
}

void sgl_capture_vertex(const sgl_vertex_state *state, const sgl_vertex_layout *layout,
                        const char *slots)
{
    sgl_capture *capture = state->capture;
    const sgl_vec4 position =
        sgl_vec4_load(slots) / (sgl_vec4){SGL_SUBPIXELS, SGL_SUBPIXELS, (float)SGL_DEPTH_MAX, 1};
    if (capture->hit) {
        sgl_hit_add(capture->hit, position[2]);
        return;
    }
    sgl_captured_vertex vertex = {position, sgl_vec4_load(slots + SGL_COLOR_OFFSET)};
    if (layout->secondary)
        vertex.secondary = sgl_vec4_load(slots + layout->secondary);
    memcpy(vertex.texcoords, slots + layout->texcoords,
           (size_t)state->texcoord_count * SGL_SLOT_SIZE);
    if (capture->feedback) {
        sgl_feedback_vertex(capture->feedback, &vertex);
    } else {
        *capture->vertex = vertex;
        capture->has_vertex = true;
    }
}

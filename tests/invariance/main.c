/* Draws a scene of random states and primitives for each seed, and prints hashes of the result. */
#include "target.h"

#include <getopt.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { FRAMES = 3, BATCHES_PER_FRAME = 6, BATCHES = FRAMES * BATCHES_PER_FRAME, EVERY_BATCH = -1 };

/* Not left to chance, so that even a short run has a colour-index scene.
 */
enum { INDEXED_SEED_PERIOD = 7 };

/* Without --all, scenes of upright images begin at this seed. */
enum { FIRST_IMAGE_SEED = 400, IMAGE_SEED_PERIOD = 5 };

static const char usage[] =
    "Usage: random-scenes [--all] [--batch N] [--dump FILE.ppm] FIRST_SEED [COUNT]\n"
    "Prints the renderer, then for each seed: the seed, hashes of colour, depth and stencil, the\n"
    "samples that occlusion queries counted, and how many pixels differ from their neighbour.\n"
    "  --all        also use shaders, and the other features beyond OpenGL 1.5\n"
    "  --batch N    draw only batch N (0 to 17) of each scene\n"
    "  --dump FILE  save the three frames of the last scene, one above the other; indices as red\n";

typedef struct options {
    unsigned first_seed, seed_count;
    int batch;
    const char *dump_path;
} options;

typedef struct summary {
    uint64_t color, depth, stencil;
    unsigned samples, edges;
} summary;

bool beyond_base;

static uint32_t frame_colors[FRAMES][MAX_TARGET_SIDE * MAX_TARGET_SIDE];

static void require(bool condition, const char *message)
{
    if (!condition) {
        fprintf(stderr, "random-scenes: %s\n", message);
        exit(EXIT_FAILURE);
    }
}

static void draw_batch(const render_target *target, GLuint query, bool of_images)
{
    if (beyond_base && chance(5)) {
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        draw_common_states(target->size, target->is_indexed);
        glPopAttrib();
        return;
    }
    GLuint textures[TEXTURE_UNITS];
    glGenTextures(TEXTURE_UNITS, textures);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    if (of_images) {
        glBindTexture(GL_TEXTURE_2D, textures[0]);
    } else {
        randomize_vertex_state(target->size);
        randomize_raster_state();
        randomize_textures(textures);
    }
    randomize_fragment_state(target->size);
    if (beyond_base) {
        randomize_target_state();
        randomize_shaders();
    }
    glColor4fv(random_vector(0.2f, 1));
    glIndexf(random_float(0, 255));

    bool counts_samples = chance(10);
    if (counts_samples)
        glBeginQuery(GL_SAMPLES_PASSED, query);
    if (of_images)
        draw_random_images(target->size);
    else if (chance(85))
        draw_random_geometry();
    else
        draw_random_pixels(target->size, target->is_indexed,
                           target->draw_framebuffer == target->read_framebuffer);
    if (counts_samples)
        glEndQuery(GL_SAMPLES_PASSED);

    if (beyond_base) {
        drop_shaders();
        glDisable(GL_SAMPLE_MASK); /* no attribute group has it */
    }
    glPopAttrib();
    glDeleteTextures(TEXTURE_UNITS, textures);
}

static void clear_frame(void)
{
    randomize_clear_values();
    glClearDepth(chance(80) ? 1 : random_float(0.5f, 1));
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

static void accumulate_frame(int frame)
{
    glAccum(frame == 0 ? GL_LOAD : GL_ACCUM, random_float(0.2f, 0.3f));
    glAccum(GL_MULT, random_float(0.7f, 1));
    glAccum(GL_ADD, random_float(-0.1f, 0.1f));
    glAccum(GL_RETURN, 2);
}

/* Each step is one to one, so a single changed pixel always changes the hash. */
static void hash_buffer(uint64_t *hash, uint32_t *pixels, extent size, GLenum format, GLenum type)
{
    glReadPixels(0, 0, size.width, size.height, format, type, pixels);
    for (int i = 0; i < size.width * size.height; i++) {
        *hash = (*hash ^ pixels[i]) * 0x9E3779B97F4A7C15u;
        *hash ^= *hash >> 32;
    }
}

static void summarize_frame(summary *total, const render_target *target, uint32_t *colors)
{
    static uint32_t scratch[MAX_TARGET_SIDE * MAX_TARGET_SIDE];
    extent size = target->size;
    /* One channel at a time, with all its bits. */
    for (int i = 0; beyond_base && target->draw_framebuffer && i < target->color_count; i++) {
        resolve_target(target, i);
        for (GLenum channel = GL_RED; channel <= GL_ALPHA; channel++)
            hash_buffer(&total->color, scratch, size, channel, GL_FLOAT);
    }
    resolve_target(target, 0);
    if (target->is_indexed)
        hash_buffer(&total->color, colors, size, GL_COLOR_INDEX, GL_UNSIGNED_INT);
    else
        hash_buffer(&total->color, colors, size, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8_REV);
    hash_buffer(&total->depth, scratch, size, GL_DEPTH_COMPONENT,
                target->depth_format == GL_DEPTH32F_STENCIL8 ? GL_FLOAT : GL_UNSIGNED_INT);
    hash_buffer(&total->stencil, scratch, size, GL_STENCIL_INDEX, GL_UNSIGNED_INT);
    glBindFramebuffer(GL_FRAMEBUFFER, target->draw_framebuffer);
    for (int i = 1; i < size.width * size.height; i++)
        total->edges += colors[i] != colors[i - 1];
}

static unsigned count_samples(const GLuint queries[BATCHES])
{
    unsigned total = 0;
    for (int i = 0; i < BATCHES; i++) {
        GLuint samples = 0;
        if (glIsQuery(queries[i]))
            glGetQueryObjectuiv(queries[i], GL_QUERY_RESULT, &samples);
        total += samples;
    }
    return total;
}

static summary draw_scene(const render_target *target, unsigned seed, int only_batch)
{
    const bool of_images =
        (beyond_base || seed >= FIRST_IMAGE_SEED) && seed % IMAGE_SEED_PERIOD == 0;
    summary total = {0};
    GLuint queries[BATCHES];
    glGenQueries(BATCHES, queries);
    for (int frame = 0; frame < FRAMES; frame++) {
        random_start(seed, BATCHES + 1 + frame);
        clear_frame();
        for (int i = frame * BATCHES_PER_FRAME; i < (frame + 1) * BATCHES_PER_FRAME; i++) {
            random_start(seed, i);
            if (only_batch == EVERY_BATCH || only_batch == i)
                draw_batch(target, queries[i], of_images);
        }
        if (target->has_accumulation && only_batch == EVERY_BATCH)
            accumulate_frame(frame);
        summarize_frame(&total, target, frame_colors[frame]);
    }
    total.samples = count_samples(queries);
    return total;
}

static void dump_frames(const char *path, extent size)
{
    FILE *file = fopen(path, "wb");
    require(file, "cannot create the picture file");
    fprintf(file, "P6\n%d %d\n255\n", size.width, FRAMES * size.height);
    for (int frame = 0; frame < FRAMES; frame++)
        for (int y = size.height - 1; y >= 0; y--)
            for (int x = 0; x < size.width; x++)
                for (int shift = 0; shift < 24; shift += 8)
                    fputc((int)(frame_colors[frame][y * size.width + x] >> shift & 0xFF), file);
    require(!ferror(file) && fclose(file) == 0, "cannot write the picture file");
}

static unsigned parse_number(const char *text)
{
    char *end;
    unsigned long number = strtoul(text, &end, 10);
    require(end != text && !*end && number <= INT32_MAX, usage);
    return (unsigned)number;
}

static options parse_options(int argc, char **argv)
{
    static const struct option known[] = {{"all", no_argument, NULL, 'a'},
                                          {"batch", required_argument, NULL, 'b'},
                                          {"dump", required_argument, NULL, 'd'},
                                          {NULL}};
    options chosen = {.seed_count = 1, .batch = EVERY_BATCH};
    for (int option; (option = getopt_long(argc, argv, "", known, NULL)) != -1;) {
        require(option != '?', usage);
        if (option == 'a')
            beyond_base = true;
        else if (option == 'b')
            chosen.batch = (int)parse_number(optarg);
        else
            chosen.dump_path = optarg;
    }
    require((argc - optind == 1 || argc - optind == 2) && chosen.batch < BATCHES, usage);
    chosen.first_seed = parse_number(argv[optind]);
    if (argc - optind == 2)
        chosen.seed_count = parse_number(argv[optind + 1]);
    return chosen;
}

int main(int argc, char **argv)
{
    options chosen = parse_options(argc, argv);
    for (unsigned seed = chosen.first_seed; seed < chosen.first_seed + chosen.seed_count; seed++) {
        const bool is_indexed = seed % INDEXED_SEED_PERIOD == INDEXED_SEED_PERIOD - 1;
        render_target target;
        random_start(seed, BATCHES);
        require(open_random_target(&target, is_indexed),
                "the driver refused the context or framebuffer");
        if (seed == chosen.first_seed)
            puts((const char *)glGetString(GL_RENDERER));
        printf("%u ", seed); /* first, to show which seed crashed */
        fflush(stdout);
        summary total = draw_scene(&target, seed, chosen.batch);
        require(glGetError() == GL_NO_ERROR, "the scene raised a GL error");
        printf("%016" PRIx64 " %016" PRIx64 " %016" PRIx64 " %u %u\n", total.color, total.depth,
               total.stencil, total.samples, total.edges);
        if (chosen.dump_path)
            dump_frames(chosen.dump_path, target.size);
        OSMesaDestroyContext(target.context);
    }
    return EXIT_SUCCESS;
}

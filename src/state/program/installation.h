/* A linked program together with the values of its uniforms. An ARB program has one too. */
#pragma once

#include "compiler/compiler.h"
#include "state/core/context.h"

/* What a uniform's location stands for. Each element of an array has one. */
typedef struct sgl_location {
    uint32_t offset;    /* in the storage */
    uint32_t remaining; /* elements from this one on */
    uint16_t type;
    bool is_in_array;
} sgl_location;

/* Only the storage and its stamp change, and they take no lock: any mixture of the values that
 * contexts store is a valid one. */
struct sgl_installation {
    sgl_shared shared;
    sgl_linked_program *linked;
    uint32_t outdated_by[SGL_STAGES]; /* the dirty bits of what each stage reads */
    bool reads_materials;
    atomic_uint stamp; /* changes with the storage */
    int location_count;
    sgl_location *locations;
    int *first_locations; /* of each uniform; -1 for built-in state */
    uint32_t storage[];
};

/* Takes over the reference to `linked`, even on failure. NULL: out of memory. */
sgl_installation *sgl_new_installation(sgl_linked_program *linked);

/* The words that one value of a uniform's type takes. */
int sgl_uniform_words(GLenum type);

/* GL_FLOAT, GL_INT, GL_BOOL, or GL_SAMPLER for any sampler. */
GLenum sgl_uniform_base_type(GLenum type);

/* 1 unless it is a matrix. */
int sgl_uniform_columns(GLenum type);

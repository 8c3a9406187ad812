/* Entry points by name, and what the GLX functions that we lack do. */
#pragma once

#include "dispatch/dispatch.h"

/* Exports a second name for a function of the same file. generate.py looks for this macro, and for
 * SGL_EXPORT at the start of a definition. */
/* NOLINTNEXTLINE(bugprone-macro-parentheses) */
#define SGL_ALIAS(name, target) SGL_EXPORT __typeof__(name) name __attribute__((alias(#target)))

typedef struct sgl_named_proc {
    const char *name;
    sgl_proc address;
} sgl_named_proc;

/* Generated, and sorted by name. */
extern const sgl_named_proc sgl_winsys_procs[];
extern const size_t sgl_winsys_proc_count;

/* The address of any function that the library exports, or NULL. Takes NULL. */
sgl_proc sgl_lookup(const char *name);

/* Names a function that we lack on standard error, the first time. */
void sgl_report_missing_function(const char *name, atomic_flag *reported);

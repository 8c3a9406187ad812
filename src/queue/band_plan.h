/* Cuts a batch's target into bands of rows, and deals out those that have work. */
#pragma once

#include "raster/run.h"

#define SGL_MAX_BANDS 256

typedef struct sgl_band_plan {
    int height, count;
    int waiting; /* how many are yet to be claimed */
    bool solo;   /* it is drawn sooner than another thread could be woken */
    bool waits[SGL_MAX_BANDS];
} sgl_band_plan;

void sgl_plan_bands(sgl_band_plan *plan, const sgl_target *target, const sgl_run_list *lists,
                    int list_count, int threads);

/* Returns the first row of a waiting band, of which there must be one. */
int sgl_claim_band(sgl_band_plan *plan, int thread, int threads);

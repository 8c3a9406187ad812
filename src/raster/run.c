/* The list of runs that one geometry task produces. */
#include "raster/run.h"

#include <string.h>

void sgl_run_list_add(sgl_run_list *list, const sgl_run *run)
{
    if (list->count == list->capacity) {
        int capacity = SGL_MAX(4 * list->capacity, 16);
        sgl_run *runs =
            sgl_arena_alloc(list->arena, (size_t)capacity * (sizeof *runs + sizeof *list->rows));
        if (!runs) {
            list->out_of_memory = true;
            return;
        }
        uint32_t *rows = (uint32_t *)(runs + capacity);
        if (list->count) {
            memcpy(runs, list->runs, (size_t)list->count * sizeof *runs);
            memcpy(rows, list->rows, (size_t)list->count * sizeof *rows);
        }
        list->rows = rows;
        list->runs = runs;
        list->capacity = capacity;
    }
    list->rows[list->count] = run->y0 | (uint32_t)run->y1 << 16;
    list->runs[list->count++] = *run;
    list->y0 = SGL_MIN(list->y0, run->y0);
    list->y1 = SGL_MAX(list->y1, run->y1);
    list->row_total += run->y1 - run->y0 + run->count / 4;
    list->primitives += (uint64_t)run->count;
}

int32_t sgl_pass_stipple_counter(sgl_run_list *lists, int count, int32_t counter)
{
    for (sgl_run_list *list = lists; list < lists + count; list++) {
        list->stipple_in = counter;
        if (list->stipple_period)
            counter = (list->stipple_counter + (list->stipple_was_reset ? 0 : counter)) %
                      list->stipple_period;
    }
    return counter;
}

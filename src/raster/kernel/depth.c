/* The depth and stencil tests as a pass of their own. It drops blocks without a branch, so the
 * processor can have the loads of many blocks under way at once. */
#include "raster/kernel/tests.h"

int sgl_test_depths(sgl_raster *raster, int count, bool may_write)
{
    sgl_depth_writer depth = sgl_depth_writer_of(raster);
    depth.write &= may_write;
    int kept = 0;
    for (int i = 0; i < count; i++) {
        sgl_block block = raster->blocks[i];
        const sgl_owner owner = sgl_single_owner(block.slot);
        const sgl_offset at = sgl_offset_of(&raster->planes, sgl_block_lanes(block.xy), owner);
        block.mask = (uint16_t)vmask_bits(sgl_test_depth(depth, block.xy,
                                                         sgl_depth_at(&raster->planes, at, owner),
                                                         vmask_from_bits(block.mask)));
        raster->blocks[kept] = block;
        kept += block.mask != 0;
    }
    return kept;
}

int sgl_test_stencils(sgl_raster *raster, int count)
{
    const sgl_sample_tests tests = sgl_sample_tests_of(raster);
    int kept = 0;
    for (int i = 0; i < count; i++) {
        sgl_block block = raster->blocks[i];
        block.mask = (uint16_t)sgl_test_sample(raster, &tests, block, 0, block.mask);
        raster->blocks[kept] = block;
        kept += block.mask != 0;
    }
    return kept;
}

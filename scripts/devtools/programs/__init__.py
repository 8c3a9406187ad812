"""scripts/programs: real programs on this driver and on llvmpipe."""

"""scripts/bench: the benchmark against llvmpipe."""

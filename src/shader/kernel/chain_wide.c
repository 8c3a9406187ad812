/* Chains on all of the machine's vectors. */
#define WIDTH SGL_MACHINE_VECTORS
#define EACH_IN_WINDOW(X) X(0), X(1), X(2), X(3), X(4), X(5), X(6), X(7)
#define RUN_CHAIN sgl_execute_wide_chain
#include "shader/kernel/chain.h"

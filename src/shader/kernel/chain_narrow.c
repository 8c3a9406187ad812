/* Chains on half of the machine's vectors. */
#define WIDTH SGL_NARROW_WINDOW
#define EACH_IN_WINDOW(X) X(0), X(1), X(2), X(3)
#define RUN_CHAIN sgl_execute_narrow_chain
#include "shader/kernel/chain.h"

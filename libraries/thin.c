/* A library with no code. It has the name that a program asks for, and depends on the driver, where
 * the loader and dlsym then find every function. */

/* Linkers drop a dependency that nothing refers to, so this names one of its functions. */
void SGL_ANCHOR(void);
__attribute__((used)) static void (*const anchor)(void) = SGL_ANCHOR;

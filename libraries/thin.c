/* A library with no code. It has the name that a program asks for, and depends on the driver, where
 * the loader and dlsym then find every function. */
typedef int sgl_no_empty_translation_unit;

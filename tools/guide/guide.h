/* What the files of the guide share.
 *
 * The guide is the library that the launcher preloads. It leads the loader to the driver where the
 * library path would not. The driver itself is not preloaded, since its thousands of names would
 * then outrank the variables of the same name that modules have. */
#pragma once

#define SGL_INTERPOSE __attribute__((visibility("default")))

/* The folder of the guide and the driver. */
const char *sgl_driver_directory(void);

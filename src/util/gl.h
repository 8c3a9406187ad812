/* The Khronos types and enumerants. Every layer names formats and modes by their GL values. */
#pragma once

#include <GL/gl.h>
#include <GL/glext.h>

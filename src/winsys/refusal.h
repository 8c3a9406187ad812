/* Tells the user, in one line, that a program needs more than we offer, unless it recovers. */
#pragma once

/* The program has asked for `api`, such as "OpenGL 3.3", in vain. */
void sgl_note_refusal(const char *api);

/* It has made or bound a context, or shown a frame, and so gets by with what we have. */
void sgl_note_recovery(void);

#include <stdio.h>
#include "gfx.h"

static int width;

__attribute__((constructor)) static void start(void) { fputs("SECRET GFX starts\n", stderr); }
void gfx_open(int wanted) { width = wanted; }
int gfx_width(void) { return width; }

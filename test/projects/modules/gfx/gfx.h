void gfx_open(int width);
int gfx_width(void);

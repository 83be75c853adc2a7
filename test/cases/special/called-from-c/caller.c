#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct { float x, y; } Point;

int64_t engine_add(int32_t amount);
double engine_mix(int8_t a, double b, uint16_t c, float d, bool e, uint64_t f, int32_t g, int32_t h, int32_t i);
Point engine_flip(Point point);
bool engine_initial(const char *name, uint8_t *out);
int engine_apply(int (*callback)(int));

static int twice(int n) { return n * 2; }

int main(void) {
    uint8_t letter = '?';
    engine_add(5);
    Point flipped = engine_flip((Point){1, 2});
    printf("%d %g %g %g\n", (int)engine_add(-7), engine_mix(-1, 0.5, 20, 3, true, 300, 4000, 50000, -4), flipped.x, flipped.y);
    bool found = engine_initial("zig", &letter);
    printf("%d %c %d %d\n", found, letter, engine_initial(NULL, &letter), engine_apply(twice));
}

#include "lib.h"
#include "lib.h"
#include <stdio.h>
#include <string.h>

static bool keep_going(const lib_Node *node, void *context) { return node != context; }

int main(void) {
    lib_Visit visit = keep_going;
    lib_Node node;
    memset(&node, 0, sizeof node);
    node.visit = visit;
    node.class_ = lib_Unit_sea_miles;
    node.int_ = 10;
    node.size_t_ = 1;
    node.corners[1][0].y = 100;
    node.value.real = 0.5f;
    node.block = 200;
    printf("%g\n", geo_walk(&node, geo_store()));

    lib_Record record = {1, 1000};
    printf("%u\n", (unsigned)geo_style(lib_Style_bold | lib_Style_size, lib_Wide_least, &record));

    lib_Id last = 4;
    lib_Span span = {1, last};
    lib_shapes_Span other = {0.25f};
    const uint16_t row[3] = {0, 0, 30};
    lib_Point point = delete_(span, other, "abc", &row);
    printf("%g %g %d\n", point.x, point.y, geo_untyped(NULL, NULL, NULL));
    return 0;
}

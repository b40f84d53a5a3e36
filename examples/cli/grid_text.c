#include "grid_text.h"

enum {
    MOST_LISTED = 200
};

void print_segments(FILE *out, const mc_solution *solution)
{
    int32_t x1[MOST_LISTED], y1[MOST_LISTED], x2[MOST_LISTED], y2[MOST_LISTED];
    size_t count = mc_solution_segments(solution, MOST_LISTED, x1, y1, x2, y2);

    for (size_t i = 0; i < count && i < MOST_LISTED; i++)
        fprintf(out, "(%d, %d) -> (%d, %d)\n", x1[i], y1[i], x2[i], y2[i]);
    if (count > MOST_LISTED)
        fprintf(out, "and %zu more; --format json lists them all\n", count - MOST_LISTED);
    if (count > 0)
        fputc('\n', out);
}

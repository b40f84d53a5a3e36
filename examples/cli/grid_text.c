#include "grid_text.h"

enum {
    MOST_LISTED = 200
};

void print_segments(FILE *out, const mc_solution *solution)
{
    mc_segment segments[MOST_LISTED];
    size_t count = mc_solution_segments(solution, MOST_LISTED, segments);

    for (size_t i = 0; i < count && i < MOST_LISTED; i++)
        fprintf(out, "(%d, %d) -> (%d, %d)\n", segments[i].x1, segments[i].y1, segments[i].x2, segments[i].y2);
    if (count > MOST_LISTED)
        fprintf(out, "and %zu more; --format json lists them all\n", count - MOST_LISTED);
    if (count > 0)
        fputc('\n', out);
}

/* What the benchmarks share. Any failure ends the program with a message. */
#ifndef BENCH_BENCH_H
#define BENCH_BENCH_H

#include <mcopt/mcopt.h>

#include "core/random.h"

#define MUST(call) bench_require((call) == MC_OK, #call)

_Noreturn void bench_fail(const char *what);

static inline void bench_require(bool holds, const char *what)
{
    if (!holds)
        bench_fail(what);
}

double bench_now(void);

/* The CPU time that this thread has used. */
double bench_cpu_seconds(void);

/* Reorders the values. */
double bench_median(double *values, size_t count);

/* Argument number `index` as a positive number, or `otherwise` if there is none. */
double bench_argument(int argc, char **argv, int index, double otherwise);

/* A seeded graph with costs from 1 to 100, no delays, and 1% of its nodes as receivers. */
mc_instance *bench_generate(const char *family, double nodes);

typedef struct bench_setting {
    const char *name;
    double value;
} bench_setting;

/* The settings end with one without a name. */
mc_instance *bench_generate_with(const char *family, uint64_t seed, const bench_setting *settings);

/* An instance without groups, on a graph of its own with no links. */
mc_instance *bench_empty_instance(int32_t nodes);

/* A network shaped like an ISP's map of 315 routers, and one from a file. */
mc_instance *bench_make_map(mci_random *random);
mc_instance *bench_read_map(const char *path);

/* Gives the first group this many times the tightest deadline that it can meet. */
void bench_set_deadline(mc_instance *instance, double slack);

mc_options *bench_options(const char *method);

mc_solution *bench_solve(const mc_instance *instance, const mc_options *options);

mc_solution *bench_solve_problem(const char *problem, const mc_instance *instance, const char *method, double seconds);

enum {
    BENCH_SMALL_CASES = 50
};

/* Prints each method's distance from the optimum and its time on that many instances, and frees them. */
void bench_compare_methods(const char *problem, mc_instance **instances);

/* Frees a solution that passes verification, and returns its cost. */
double bench_accept(mc_solution *solution, const mc_instance *instance);

#endif

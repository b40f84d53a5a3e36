/**
 * @file
 * Seeded random instances, for tests and experiments.
 *
 * A family, such as "waxman", has settings by name, such as "nodes". No graph has parallel links or self-loops,
 * and all are connected but those of "points", which have no links. Each list counts from 0 and ends with NULL.
 * @since 1.0
 */
#ifndef MCOPT_GENERATE_H
#define MCOPT_GENERATE_H

#include <mcopt/instance.h>

MC_BEGIN_DECLS

/** A family of instances, with its settings and a seed. */
typedef struct mc_generator mc_generator;

/** Makes a generator with a family's default settings and seed 1. For an unknown family, `error` lists them. */
MC_API mc_status mc_generator_new(const char *family, const mc_allocator *allocator, mc_generator **generator,
                                  mc_error *error);

/** Frees a generator. NULL is fine. */
MC_API void mc_generator_free(mc_generator *generator);

/** Why the latest refused change to this generator was refused. */
MC_API const mc_error *mc_generator_last_error(const mc_generator *generator);

/** Changes a setting. mc_family_setting_name() lists those that a family has. */
MC_API mc_status mc_generator_set(mc_generator *generator, const char *setting, double value);

/** Seeds the generator. The same settings and seed give the same instance. */
MC_API mc_status mc_generator_set_seed(mc_generator *generator, uint64_t seed);

/** Makes an instance with a graph of its own, which is freed with it. Settings that conflict are refused here. */
MC_API mc_status mc_generate(const mc_generator *generator, const mc_allocator *allocator, mc_instance **instance,
                             mc_error *error);

/** The name of family number `index`. */
MC_API const char *mc_family_name(int32_t index);

/** One line on family number `index`. */
MC_API const char *mc_family_summary(int32_t index);

/** The name of a family's setting number `index`. */
MC_API const char *mc_family_setting_name(const char *family, int32_t index);

/** One line on a family's setting number `index`, with its default. */
MC_API const char *mc_family_setting_summary(const char *family, int32_t index);

MC_END_DECLS

#endif

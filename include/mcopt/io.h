/**
 * @file
 * Reading instances and results, choosing link attributes, and writing results. The manual describes the formats.
 *
 * Numbers read and print the same under every locale. An error in a text starts with its name and line.
 * @since 1.0
 */
#ifndef MCOPT_IO_H
#define MCOPT_IO_H

#include <mcopt/solution.h>
#include <stdio.h>

MC_BEGIN_DECLS

/** A text, decoded and ready to be read by one thread at a time. What is read from it does not depend on it. */
typedef struct mc_input mc_input;

/** Takes the next `size` bytes of an output, and returns whether it could. It is not called again after false. */
typedef bool (*mc_write_callback)(void *user, const char *bytes, size_t size);

/** Reads a file in any format: mc_input_from_path() and mc_input_read_instance(), without mc_input_warning(). */
MC_API mc_status mc_instance_read(const char *path, const mc_allocator *allocator, mc_instance **instance,
                                  mc_error *error);

/** Loads a file. */
MC_API mc_status mc_input_from_path(const char *path, const mc_allocator *allocator, mc_input **input, mc_error *error);

/** Loads the rest of a stream, and leaves it open. `name` is for messages, and may be NULL. */
MC_API mc_status mc_input_from_stream(FILE *stream, const char *name, const mc_allocator *allocator, mc_input **input,
                                      mc_error *error);

/** Copies `size` bytes. `name` is for messages, and may be NULL. */
MC_API mc_status mc_input_from_memory(const void *bytes, size_t size, const char *name, const mc_allocator *allocator,
                                      mc_input **input, mc_error *error);

/** Frees an input. NULL is fine. */
MC_API void mc_input_free(mc_input *input);

/** The name of the instance format number `index`, counting from 0; NULL after the last. */
MC_API const char *mc_format_name(int32_t index);

/** The format that was set, else the one that the content shows; NULL if it shows none. */
MC_API const char *mc_input_format(const mc_input *input);

/** Overrides the detected format with a name from mc_format_name(). NULL returns to detection. */
MC_API mc_status mc_input_set_format(mc_input *input, const char *format, mc_error *error);

/** Warning number `index` about what was guessed or passed over in loading and reading; NULL after the last. */
MC_API const char *mc_input_warning(const mc_input *input, int32_t index);

/** Reads an instance with a graph of its own, and chooses the default link attributes. */
MC_API mc_status mc_input_read_instance(mc_input *input, const mc_allocator *allocator, mc_instance **instance,
                                        mc_error *error);

/** Reads demands in the native format. Each list and each parameter that the text has replaces the instance's. */
MC_API mc_status mc_input_read_demand(mc_input *input, mc_instance *instance, mc_error *error);

/**
 * Reads a JSON result, for mc_solution_verify() to check.
 * @return MC_INVALID_SOLUTION if it holds no solution, names what the instance lacks, or is "optimal" with a gap.
 */
MC_API mc_status mc_input_read_solution(mc_input *input, const mc_instance *instance, const mc_allocator *allocator,
                                        mc_solution **solution, mc_error *error);

/** The name of attribute number `index` among those that nodes have; NULL after the last. */
MC_API const char *mc_graph_node_attribute(const mc_graph *graph, int32_t index);

/** The name of attribute number `index` among those that links have; NULL after the last. */
MC_API const char *mc_graph_link_attribute(const mc_graph *graph, int32_t index);

/**
 * Fills every link's cost, metric, delay, capacity, load or priority from the attribute `name`. "hops" is 1 a link,
 * and "km" the great-circle length, or as a delay 0.005 ms per km.
 *
 * If only some links have the attribute, the rest have no cost or delay, and a problem that needs it says so.
 */
MC_API mc_status mc_graph_choose_attribute(mc_graph *graph, mc_link_key key, const char *name, mc_error *error);

/** The attribute that `key` was filled from, such as "cost", "dist" or "hops"; NULL if no link has a value. */
MC_API const char *mc_graph_chosen_attribute(const mc_graph *graph, mc_link_key key);

/** What was guessed in filling `key`, such as where nodes lie; else NULL. Show it if the problem reads `key`. */
MC_API const char *mc_graph_attribute_warning(const mc_graph *graph, mc_link_key key);

/** Counts the connected components, with every link taken as two-way and up. */
MC_API mc_status mc_graph_count_components(const mc_graph *graph, const mc_allocator *allocator, int32_t *count);

/** An mc_write_callback whose `stream` is a `FILE *`. The caller flushes the stream, and checks that too. */
MC_API bool mc_write_to_stream(void *stream, const char *bytes, size_t size);

/** Writes an instance and its graph in the native format. */
MC_API mc_status mc_instance_write_json(const mc_instance *instance, mc_write_callback write, void *user,
                                        mc_error *error);

/** The name of the format number `index` that mc_solution_write() has, counting from 0; NULL after the last. */
MC_API const char *mc_output_format_name(int32_t index);

/**
 * Writes a solution of `instance` as the "json" result, a "csv" table, or a picture in "svg" or "dot". Scratch memory
 * comes from the solution's allocator, which must be thread-safe if several threads write one solution.
 */
MC_API mc_status mc_solution_write(const mc_solution *solution, const mc_instance *instance, const char *format,
                                   mc_write_callback write, void *user, mc_error *error);

/** Writes the JSON result of a solve that ended with `cause` after `seconds`: "infeasible", or else "unknown". */
MC_API mc_status mc_failure_write_json(const mc_error *cause, const mc_instance *instance, const char *problem,
                                       const char *method, double seconds, mc_write_callback write, void *user,
                                       mc_error *error);

/** Writes `text` as a JSON string, or NULL as null, for callers that put ids and labels in JSON of their own. */
MC_API mc_status mc_text_write_json(const char *text, mc_write_callback write, void *user, mc_error *error);

MC_END_DECLS

#endif

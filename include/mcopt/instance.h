/**
 * @file
 * What is asked of a network: groups, their receivers, and the parameters of a problem.
 *
 * Any number of threads may solve one instance at once, while none changes it or its graph.
 * @since 1.0
 */
#ifndef MCOPT_INSTANCE_H
#define MCOPT_INSTANCE_H

#include <mcopt/graph.h>

MC_BEGIN_DECLS

/** A graph and the demands on it. */
typedef struct mc_instance mc_instance;

/** A group's attributes. The first three are also a receiver's, where they default to its group's. */
typedef enum mc_group_key {
    MC_GROUP_RATE = 0,               /**< The stream's traffic, at least 1e-100. Default: 1. */
    MC_GROUP_PRIORITY = 1,           /**< The lowest class of link that will do; 1 is the highest and the default. */
    MC_GROUP_MAX_DELAY = 2,          /**< The deadline, counted from the source. Default: infinity. */
    MC_GROUP_MAX_DELAY_VARIATION = 3 /**< How far the receivers' delays may differ. Default: infinity. */
} mc_group_key;

/** Makes an instance without groups. It holds on to `graph`, and sees later changes to it. */
MC_API mc_status mc_instance_new(mc_graph *graph, const mc_allocator *allocator, mc_instance **instance);

/** Frees an instance. NULL is fine. */
MC_API void mc_instance_free(mc_instance *instance);

/** Why the latest refused change to this instance was refused. */
MC_API const mc_error *mc_instance_last_error(const mc_instance *instance);

/** The instance's graph, lent for as long as the instance lives. */
MC_API mc_graph *mc_instance_graph(const mc_instance *instance);

/** Adds a group without receivers. `source` may be MC_NONE, which most problems refuse. `group` may be NULL. */
MC_API mc_status mc_instance_add_group(mc_instance *instance, mc_node source, mc_group *group);

/** Removes every group, and with them the matrices of mc_instance_set_placements(). */
MC_API void mc_instance_clear_groups(mc_instance *instance);

/** The number of groups. */
MC_API int32_t mc_instance_group_count(const mc_instance *instance);

/** A group's source; MC_NONE if it has none or there is no such group. */
MC_API mc_node mc_instance_source(const mc_instance *instance, mc_group group);

/** Moves a group's source, or with MC_NONE removes it. */
MC_API mc_status mc_instance_set_source(mc_instance *instance, mc_group group, mc_node source);

/** A group's name, valid until the instance is changed; NULL if it has none. */
MC_API const char *mc_instance_group_name(const mc_instance *instance, mc_group group);

/** Names a group. NULL removes the name. */
MC_API mc_status mc_instance_set_group_name(mc_instance *instance, mc_group group, const char *name);

/** Sets an attribute of a group. */
MC_API mc_status mc_instance_set_group(mc_instance *instance, mc_group group, mc_group_key key, double value);

/** An attribute of a group, else its default; NaN if there is no such group. */
MC_API double mc_instance_get_group(const mc_instance *instance, mc_group group, mc_group_key key);

/** Adds a receiver. A group's receivers count from 0 in the order added; repeats and the source are fine. */
MC_API mc_status mc_instance_add_receiver(mc_instance *instance, mc_group group, mc_node node);

/** Adds `count` receivers, all or none. */
MC_API mc_status mc_instance_add_receivers(mc_instance *instance, mc_group group, size_t count, const mc_node *nodes);

/** Removes a group's receivers. */
MC_API mc_status mc_instance_clear_receivers(mc_instance *instance, mc_group group);

/** The number of a group's receivers, repeats included. */
MC_API int32_t mc_instance_receiver_count(const mc_instance *instance, mc_group group);

/** The node of a group's receiver number `index`; MC_NONE if there is none. */
MC_API mc_node mc_instance_receiver(const mc_instance *instance, mc_group group, int32_t index);

/** Sets an attribute of a group's receiver number `index`. */
MC_API mc_status mc_instance_set_receiver(mc_instance *instance, mc_group group, int32_t index, mc_group_key key,
                                          double value);

/** An attribute of a group's receiver number `index`, else its group's; NaN if there is no such receiver. */
MC_API double mc_instance_get_receiver(const mc_instance *instance, mc_group group, int32_t index, mc_group_key key);

/** Sets a parameter that takes a number, such as "group". mc_problem_input_name() lists what a problem reads. */
MC_API mc_status mc_instance_set_parameter(mc_instance *instance, const char *name, double value);

/** Sets any parameter from text, such as "unreachable" to "skip". NULL restores its default. */
MC_API mc_status mc_instance_set_parameter_text(mc_instance *instance, const char *name, const char *value);

/** A numeric parameter, else its default; NaN if it has neither. */
MC_API double mc_instance_get_parameter(const mc_instance *instance, const char *name);

/** A parameter that takes a word, else its default; NULL if it has neither. */
MC_API const char *mc_instance_get_parameter_text(const mc_instance *instance, const char *name);

MC_END_DECLS

#endif

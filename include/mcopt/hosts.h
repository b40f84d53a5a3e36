/**
 * @file
 * The demands of the rendezvous problems: hosts, and the flows that users want. Each kind counts from 0 in the order
 * added.
 * @since 1.0
 */
#ifndef MCOPT_HOSTS_H
#define MCOPT_HOSTS_H

#include <mcopt/instance.h>

MC_BEGIN_DECLS

/** A host's attributes. */
typedef enum mc_host_key {
    MC_HOST_CAPACITY = 0,  /**< The traffic that it can take. Default: infinity. */
    MC_HOST_MAX_GROUPS = 1 /**< How many groups it can take. Default: infinity. */
} mc_host_key;

/** The attributes of a group on a host. */
typedef enum mc_placement_key {
    MC_PLACEMENT_COST = 0, /**< What it costs there. Default: computed from the network. */
    MC_PLACEMENT_LOAD = 1  /**< What it takes of the host's capacity. Default: the group's rate. */
} mc_placement_key;

/** Makes a node a candidate for rendezvous points. Until the first call every node is one. `host` may be NULL. */
MC_API mc_status mc_instance_add_host(mc_instance *instance, mc_node node, int32_t *host);

/** The number of hosts added. */
MC_API int32_t mc_instance_host_count(const mc_instance *instance);

/** A host's node; MC_NONE if there is no such host. */
MC_API mc_node mc_instance_host(const mc_instance *instance, int32_t host);

/** Sets an attribute of a host. */
MC_API mc_status mc_instance_set_host(mc_instance *instance, int32_t host, mc_host_key key, double value);

/** An attribute of a host, else its default; NaN if there is no such host. */
MC_API double mc_instance_get_host(const mc_instance *instance, int32_t host, mc_host_key key);

/**
 * Sets an attribute of every group on every host, from a row of `hosts` values for each of `groups` groups. NaN forbids
 * the pair, and NULL restores the default. The counts must be the instance's when it is solved.
 */
MC_API mc_status mc_instance_set_placements(mc_instance *instance, mc_placement_key key, size_t groups, size_t hosts,
                                            const double *values);

/**
 * The values that mc_instance_set_placements() or a file gave, row by row. Writes at most `capacity`, and returns how
 * many there are, which is 0 while the attribute has its default. `hosts` receives a row's length, and may be NULL.
 */
MC_API size_t mc_instance_placements(const mc_instance *instance, mc_placement_key key, size_t capacity, double *values,
                                     size_t *hosts);

/** Adds a flow of a rate above 0. Its source may be MC_NONE where no problem needs it. `flow` may be NULL. */
MC_API mc_status mc_instance_add_flow(mc_instance *instance, mc_node source, double rate, int32_t *flow);

/** The number of flows. */
MC_API int32_t mc_instance_flow_count(const mc_instance *instance);

/** A flow's source; MC_NONE if it has none or there is no such flow. */
MC_API mc_node mc_instance_flow_source(const mc_instance *instance, int32_t flow);

/** A flow's rate; NaN if there is no such flow. */
MC_API double mc_instance_flow_rate(const mc_instance *instance, int32_t flow);

/** Adds a user who wants `count` flows. Its node may be MC_NONE where no problem needs it. `user` may be NULL. */
MC_API mc_status mc_instance_add_user(mc_instance *instance, mc_node node, size_t count, const int32_t *flows,
                                      int32_t *user);

/** The number of users. */
MC_API int32_t mc_instance_user_count(const mc_instance *instance);

/** A user's node; MC_NONE if it has none or there is no such user. */
MC_API mc_node mc_instance_user_node(const mc_instance *instance, int32_t user);

/** The flows that a user wants. Writes at most `capacity`, and returns how many there are. */
MC_API size_t mc_instance_user_flows(const mc_instance *instance, int32_t user, size_t capacity, int32_t *flows);

/** Sets the flows that a group carries. With none it is one flow from its source. */
MC_API mc_status mc_instance_set_group_flows(mc_instance *instance, mc_group group, size_t count, const int32_t *flows);

/** The flows that a group carries. Writes at most `capacity`, and returns how many there are. */
MC_API size_t mc_instance_group_flows(const mc_instance *instance, mc_group group, size_t capacity, int32_t *flows);

MC_END_DECLS

#endif

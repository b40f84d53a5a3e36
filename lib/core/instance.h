/* The inside of an instance. */
#ifndef MCI_INSTANCE_H
#define MCI_INSTANCE_H

#include <mcopt/hosts.h>

#include "core/graph.h"

enum {
    MCI_RECEIVER_KEYS = MC_GROUP_MAX_DELAY + 1,
    MCI_GROUP_KEYS = MC_GROUP_MAX_DELAY_VARIATION + 1,
    MCI_HOST_KEYS = MC_HOST_MAX_GROUPS + 1,
};

extern const mci_quantity mci_group_quantities[MCI_GROUP_KEYS], mci_host_quantities[MCI_HOST_KEYS];

/* Indices into the instance's flows. */
typedef struct mci_flow_list {
    int32_t *items;
    size_t count, room;
} mci_flow_list;

typedef struct mci_group {
    mc_node source; /* may be MC_NONE */
    int32_t receiver_count;
    mc_node *receivers;
    size_t receiver_room;
    char *name;
    double values[MCI_GROUP_KEYS];
    mci_column receiver_columns[MCI_RECEIVER_KEYS]; /* NaN where a receiver follows its group */
    mci_flow_list flows;
} mci_group;

typedef struct mci_flow {
    mc_node source; /* may be MC_NONE */
    double rate;
} mci_flow;

typedef struct mci_user {
    mc_node node; /* may be MC_NONE */
    mci_flow_list wants;
} mci_user;

typedef struct mci_host {
    mc_node node;
    double capacity, max_groups; /* infinite by default */
} mci_host;

typedef struct mci_level {
    mc_link link;
    double capacity, cost;
} mci_level;

/* A row for each group and a column for each host, as they were when it was read. NaN forbids the pair. */
typedef struct mci_host_matrix {
    bool present;
    size_t rows, columns, room;
    double *values;
} mci_host_matrix;

typedef enum mci_parameter_key {
    MCI_PARAMETER_GROUP,
    MCI_PARAMETER_UNREACHABLE,
    MCI_PARAMETER_OBJECTIVE,
    MCI_PARAMETER_LAMBDA,
    MCI_PARAMETER_MAX_UTILIZATION,
    MCI_PARAMETER_MAX_GROUPS,
    MCI_PARAMETER_SOURCE_WEIGHT,
    MCI_PARAMETER_ROUTING,
    MCI_PARAMETER_DISJOINT,
    MCI_PARAMETER_SELECTION,
    MCI_PARAMETER_INNER,
    MCI_PARAMETER_EPSILON,
    MCI_PARAMETER_RADIUS,
    MCI_PARAMETER_HOPS,
    MCI_PARAMETER_ORDER,
    MCI_PARAMETER_PATH,
    MCI_PARAMETER_PICK,
    MCI_PARAMETER_DELAY_WEIGHT,
    MCI_PARAMETERS
} mci_parameter_key;

typedef struct mci_parameter {
    bool set;
    double number; /* NaN for a word or a name */
    char *text;    /* NULL for a number */
} mci_parameter;

struct mc_instance {
    mc_allocator allocator;
    mc_error last_error;
    mc_graph *graph;
    double read_seconds;

    mci_group *groups;
    int32_t group_count;
    size_t group_room;
    mci_parameter parameters[MCI_PARAMETERS];

    mci_flow *flows;
    size_t flow_count, flow_room;
    mci_user *users;
    size_t user_count, user_room;
    mci_host *hosts;
    size_t host_count, host_room;
    mci_level *levels; /* in the order of their links */
    size_t level_count, level_room;
    mci_host_matrix host_costs, host_loads;
};

/* The one group that a problem for one group is to serve. It has a source. */
mc_status mci_instance_pick_group(const mc_instance *instance, mc_group *group, mc_error *error);

/* The graph need not have the level's link yet. */
mc_status mci_instance_add_level(mc_instance *instance, mci_level level);

/* Without a list of hosts, every node is one. */
int32_t mci_hosts_in_effect(const mc_instance *instance);
mci_host mci_host_at(const mc_instance *instance, int32_t index);

/* Refuses a matrix whose size is not that of the groups and hosts. */
mc_status mci_check_matrix(const mc_instance *instance, mc_placement_key key, mc_error *error);
mc_status mci_check_placements(const mc_instance *instance, mc_error *error);

const char *mci_parameter_name(mci_parameter_key key);

/* A numeric parameter, else its default; NaN if it has neither. */
double mci_parameter_number(const mc_instance *instance, mci_parameter_key key);

/* A parameter's word, else its default; NULL if it has neither, as "objective", whose default is the problem's. */
const char *mci_parameter_word(const mc_instance *instance, mci_parameter_key key);

/* Whether a parameter, or else its default, is this word. */
bool mci_parameter_is(const mc_instance *instance, mci_parameter_key key, const char *word);

/* Whether a link's spare capacity, by the parameter "max_utilization", holds this much more traffic. */
bool mci_link_has_room(const mc_instance *instance, mc_link link, double traffic);

/* Refuses what is neither a node nor MC_NONE. */
static inline mc_status mci_check_place(mc_instance *instance, mc_node node)
{
    return node == MC_NONE ? MC_OK : mci_graph_check_node(instance->graph, node, &instance->last_error);
}

/* NaN where a receiver follows its group. */
static inline double mci_own_value(const mci_group *group, int32_t receiver, mc_group_key key)
{
    return group->receiver_columns[key].values ? group->receiver_columns[key].values[receiver] : NAN;
}

#endif

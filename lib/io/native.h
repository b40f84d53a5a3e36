/* The parts of a document in the native format. */
#ifndef MCI_NATIVE_H
#define MCI_NATIVE_H

#include "io/json.h"

enum {
    MCI_NATIVE_VERSION = 1
};

typedef enum mci_part {
    MCI_PART_VERSION,
    MCI_PART_GROUPS,
    MCI_PART_FLOWS,
    MCI_PART_USERS,
    MCI_PART_HOSTS,
    MCI_PART_HOST_COSTS,
    MCI_PART_HOST_LOADS,
    MCI_PART_PARAMETERS,
    MCI_PART_DIRECTED,
    MCI_PART_MULTIGRAPH,
    MCI_PART_GRAPH,
    MCI_PART_NODES,
    MCI_PART_EDGES,
    MCI_PART_LINKS,
    MCI_PARTS
} mci_part;

/* Checks the syntax and the version, and finds the parts. Unless it is `open`, other keys are refused. */
mc_status mci_open_document(mci_reader *reader, bool open, const char **root, const char **parts);

/* Reads the groups, flows, users, hosts, matrices and parameters among `parts` into an instance that has none. */
mc_status mci_read_demands(mci_reader *reader, const char *const *parts);

/* Refuses demands whose lists do not fit together. `parts` gives the lines. */
mc_status mci_check_demands(mci_reader *reader, const mc_instance *instance, const char *const *parts);

#endif

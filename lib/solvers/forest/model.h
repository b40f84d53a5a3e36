/* What the integer programs of forest and connection share: a whole column for each link, which come first. */
#ifndef MCI_FOREST_MODEL_H
#define MCI_FOREST_MODEL_H

#include "lp/driver.h"
#include "solvers/forest/forest.h"

typedef struct mci_link_model {
    mci_forest *f;
    mci_net arcs; /* link l as arcs 2l and 2l + 1 */
    double *upper;
    uint8_t *urgency;
} mci_link_model;

/* Adds `more` real columns from 0 to 1, and fills all of `program` but its rows. `model` starts the program's context.
 */
mc_status mci_link_model_init(mci_forest *f, int64_t more, mci_link_model *model, mci_program *program);

#endif

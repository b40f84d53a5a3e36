/* What the manual's fragments of C take for granted. A fragment may declare any of the variables anew. */
#include <math.h>
#include <mcopt/mcopt.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

extern mc_graph *graph;
extern mc_instance *instance;
extern mc_options *options;
extern mc_solution *solution, *tree;
extern mc_live *live;
extern mc_trade_off *centers;
extern mc_protocol *protocol;

extern mc_status status;
extern mc_error error;
extern mc_node node, self, to, dominator, neighbours[];
extern mc_link link;
extern size_t count, size;
extern uint64_t run;
extern atomic_bool flag;

void send_to(mc_node neighbour, const void *bytes, size_t length);
size_t wait_for_message(void *bytes);

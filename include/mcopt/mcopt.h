/**
 * @file
 * All of libmcopt.
 */
#ifndef MCOPT_MCOPT_H
#define MCOPT_MCOPT_H

#include <mcopt/backbone.h>
#include <mcopt/cache.h>
#include <mcopt/catalog.h>
#include <mcopt/center.h>
#include <mcopt/channel.h>
#include <mcopt/common.h>
#include <mcopt/connection.h>
#include <mcopt/delay.h>
#include <mcopt/dimension.h>
#include <mcopt/forest.h>
#include <mcopt/generate.h>
#include <mcopt/graph.h>
#include <mcopt/grid.h>
#include <mcopt/hosts.h>
#include <mcopt/instance.h>
#include <mcopt/io.h>
#include <mcopt/live.h>
#include <mcopt/options.h>
#include <mcopt/packing.h>
#include <mcopt/priority.h>
#include <mcopt/protocol.h>
#include <mcopt/rate.h>
#include <mcopt/redundant.h>
#include <mcopt/ring.h>
#include <mcopt/rp.h>
#include <mcopt/solution.h>
#include <mcopt/spt.h>
#include <mcopt/steiner.h>

#endif

/* TODO */
#include "generate/sketch.h"

mc_status mci_draw_resilient(mci_sketch *sketch)
{
    return mci_draw_waxman(sketch);
}

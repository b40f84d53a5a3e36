#include "verify/verify.h"

mc_status mci_verify_redundant(mci_verifier *verifier)
{
    return MCI_FAULT(verifier, "TODO");
}

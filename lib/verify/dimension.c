#include "verify/verify.h"

mc_status mci_verify_dimension(mci_verifier *verifier)
{
    return MCI_FAULT(verifier, "TODO");
}

#pragma once

#include <string>

#include "oasolve/stop.hpp"
#include "optimum/certificate/claim.hpp"

namespace oasolve {

/// Proves the claim afresh, in the way that oasolve-check repeats: by counting, or else by Delsarte's bound, or else by
/// an enumeration. Gives the name of that route. It takes the claim on trust: only the checker decides whether it
/// holds. Throws NoCertificate and Stopped, perhaps after it has written a part.
std::string write_certificate(const CertifiedClaim& claim, bool only_enumeration, const CertificateOutput& output,
                              const Stop& stop);

}  // namespace oasolve

#pragma once

#include "api/framework/call.hpp"
#include "oasolve/api/gma.hpp"

namespace oasolve {

/// Throws InputError if the request asks for a certificate that cannot be written whatever the answer is.
void check_certificate_request(const GmaRequest& request);

/// Writes the certificate of an answer, or says why not. A file is replaced only by a whole certificate.
CertificateOutcome certify(const GmaRequest& request, const GmaAnswer& answer, const Call& call);

}  // namespace oasolve

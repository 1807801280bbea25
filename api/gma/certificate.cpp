#include "api/gma/certificate.hpp"

#include <filesystem>

#include "oa/io/files/replaced_file.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"
#include "optimum/certificate/certificate.hpp"

namespace oasolve {

void check_certificate_request(const GmaRequest& request) {
  if (request.certificate.empty()) return;
  if (request.estimate) refuse("an estimate proves nothing; leave out `estimate` or `certificate`");
  if (!request.part.empty()) refuse("a certificate holds a whole proof; leave out `part` or `certificate`");
  if (!request.constraint.empty()) {
    refuse("a certificate is about all arrays of a size; leave out `constraint` or `certificate`");
  }
  const bool piped = ReplacedFile::check(request.certificate).standard_output;
  const std::string& output = request.output.path;
  if (output.empty()) return;
  const auto place = [](const std::string& path) {
    std::error_code ignored;
    const auto resolved = std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored), ignored);
    return resolved.empty() ? path : resolved.string();
  };
  if (piped ? is_standard_output(output) : place(output) == place(request.certificate)) {
    refuse("`output` and `certificate` name the same file; give each its own");
  }
}

CertificateOutcome certify(const GmaRequest& request, const GmaAnswer& answer, const Call& call) {
  CertificateOutcome outcome{request.certificate};
  if (answer.best.status == Optimum::Status::best_known) {
    outcome.why_not = "nothing is proved that it could hold";
    return outcome;
  }
  const Ending ending = call.complete([&] {
    ReplacedFile file(request.certificate);
    const CertificateOutput output{
        [&](std::string_view text) { file.write(text); },
        [&](std::uint64_t arrays) {
          if (call.wants_progress())
            call.progress({0, arrays, fmt::format("the certificate has {} arrays", with_commas(arrays))});
        }};
    const bool exists = answer.best.status == Optimum::Status::proved;
    try {
      const std::string route = write_certificate({answer.family, exists ? answer.best.array : std::nullopt},
                                                  request.route == ProofRoute::enumeration, output, call.stop());
      file.commit();
      outcome.route = route;
    } catch (const NoCertificate& reason) {
      outcome.why_not = reason.what();
    }
  });
  if (ending.cause == Ending::Cause::failure) outcome.why_not = ending.failure;
  if (ending.cause == Ending::Cause::time_limit) outcome.why_not = "the time limit came before it was finished";
  if (ending.cause == Ending::Cause::stop) outcome.why_not = "it was stopped before it was finished";
  return outcome;
}

}  // namespace oasolve

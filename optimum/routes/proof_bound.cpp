#include "optimum/routes/proof_bound.hpp"

#include <fmt/format.h>

namespace oasolve {

ProofBound::ProofBound(int order, std::int64_t most) : name_(fmt::format("scaled-A{}={}", order, most)) {}

void ProofBound::lower(std::atomic<std::int64_t>& limit, std::int64_t to) {
  std::int64_t old = limit.load();
  while (to < old && !limit.compare_exchange_weak(old, to)) {
  }
}

}  // namespace oasolve

#include "api/construct/construct_call.hpp"

#include "oa/construct/tabulate.hpp"
#include "oa/construct/verify.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"
#include "oasolve/family.hpp"

namespace oasolve {
namespace {

/// "OA(12,11,2,2)", or with mixed levels "OA(18, 2,3^7, 2)".
std::string array_kind(const Array& array, int strength) {
  if (array.levels() == std::vector(array.columns(), array.levels(0))) {
    return fmt::format("OA({},{},{},{})", array.runs(), array.columns(), array.levels(0), strength);
  }
  return fmt::format("OA({}, {}, {})", array.runs(), levels_text(array.levels()), strength);
}

}  // namespace

ConstructCall::ConstructCall(const ConstructRequest& with_request, const Control& control)
    : request(with_request),
      call(control),
      time_limit(control.time_limit),
      sink_(request.output, call, OtherSizes::beside) {}

void ConstructCall::add(Array array, int promised) {
  const int strength = verified_strength(array, std::min(promised, array.columns()), stop);
  deliver({std::move(array)}, strength);
}

void ConstructCall::add_hadamard_matrix(const Array& entries) {
  ArrayRecord record{entries};
  record.labels.assign(entries.columns(), {"1", "-1"});
  deliver(std::move(record), std::nullopt);
}

void ConstructCall::deliver(ArrayRecord record, std::optional<int> strength) {
  if (stop != nullptr) stop->throw_if_requested();
  const std::string kind =
      strength ? array_kind(record.array, *strength) : fmt::format("Hadamard matrix of order {}", record.array.runs());
  if (kinds_.empty() || kinds_.back().first != kind) kinds_.emplace_back(kind, 0);
  ++kinds_.back().second;
  sink_.add(record);
  if (request.keep_arrays) answer.arrays.push_back({std::move(record.array), strength});
}

ConstructAnswer ConstructCall::finish() {
  if (stop != nullptr) stop->throw_if_requested();
  for (const auto& [kind, count] : kinds_)
    call.note("{}{}, checked", count == 1 ? "" : with_commas(count) + " x ", kind);
  sink_.commit();
  return std::move(answer);
}

int required_runs(const ConstructRequest& request) {
  const int runs = request.size.runs;
  if (runs < 1 || runs > max_constructed_runs)
    refuse("`runs` takes a whole number from 1 to {}, not {}", max_constructed_runs, runs);
  return runs;
}

}  // namespace oasolve

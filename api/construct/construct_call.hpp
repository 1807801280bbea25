#pragma once

#include "api/framework/files.hpp"
#include "oasolve/api/construct.hpp"

namespace oasolve {

/// One call of construct(). It checks the arrays that the construction makes, and hands them on.
class ConstructCall {
 public:
  ConstructCall(const ConstructRequest& with_request, const Control& control);

  /// Throws CheckError if the array has less than the promised strength.
  void add(Array array, int promised);
  void add_hadamard_matrix(const Array& entries);

  ConstructAnswer finish();

  const ConstructRequest& request;
  const Call call;
  const std::optional<double> time_limit;
  ConstructAnswer answer;
  const Stop* stop = &call.stop();  ///< For the work on one array.

 private:
  void deliver(ArrayRecord record, std::optional<int> strength);

  ArraySink sink_;
  std::vector<std::pair<std::string, std::uint64_t>> kinds_;  ///< "OA(12,11,2,2)", and how many in a row.
};

/// Throws InputError if the request has none.
int required_runs(const ConstructRequest& request);

void construct_hadamard(ConstructCall& job);
void construct_saturated(ConstructCall& job);
void construct_fold_over(ConstructCall& job);

}  // namespace oasolve

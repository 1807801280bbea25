#pragma once

#include <algorithm>
#include <mutex>

#include <doctest/doctest.h>

#include "oasolve/registry.hpp"
#include "search/enumerate/enumeration.hpp"

namespace oasolve::test {

inline EnumerationRequest request_for(const Family& family, const std::vector<std::string>& constraints = {}) {
  return {Problem(family, Registry::standard(), constraints)};
}

/// A whole enumeration, with one array of each class for each number of columns.
struct Classes {
  explicit Classes(const EnumerationRequest& request) : arrays(request.problem.family().columns() + 1) {
    std::mutex mutex;
    EnumerationHooks hooks;
    hooks.on_class = [&](int, const Array& array) {
      const std::lock_guard lock(mutex);
      arrays[array.columns()].push_back(array);
    };
    EnumerationResult result = enumerate(request, initial_state(request), Stop(), hooks);
    if (result.failure) std::rethrow_exception(result.failure);
    REQUIRE(result.state.complete());
    tally = std::move(result.state.tally);
    for (auto& some : arrays) std::sort(some.begin(), some.end());
  }

  std::vector<std::vector<Array>> arrays;
  Tally tally;
};

}  // namespace oasolve::test

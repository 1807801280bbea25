#pragma once

#include <algorithm>
#include <atomic>
#include <mutex>
#include <set>

#include <doctest/doctest.h>

#include "oasolve/isomorphism.hpp"
#include "search/enumerate/audit.hpp"
#include "search/store/checkpoint.hpp"

namespace oasolve::test {

/// What some searches found together.
struct Sum {
  Tally tally;
  std::multiset<Array> forms;
  std::uint64_t checksum = 0;
  std::int64_t saved_pieces = 0;  ///< How often a checkpoint had a parent in pieces.

  /// Stops after every `stretch` classes and every `steps` parents or pieces, and goes on from the text of a
  /// checkpoint.
  void add(const EnumerationRequest& request, EnumerationState state, std::size_t stretch = 1 << 30,
           int steps = 1 << 30) {
    const Manifest manifest = parse_manifest(manifest_text(Manifest(request, "test")));
    while (!state.complete()) {
      Stop stop;
      EnumerationHooks hooks;
      std::mutex mutex;
      std::atomic<int> begun = 0;
      hooks.before_expansion = [&] {
        if (++begun > steps) stop.request();
      };
      hooks.on_class = [&](int, const Array& array) {
        const std::lock_guard lock(mutex);
        forms.insert(canonical_form(array));
        if (forms.size() % stretch == 0) stop.request();
      };
      const EnumerationResult result = enumerate(request, state, stop, hooks);
      REQUIRE(!result.failure);
      state = parse_checkpoint(checkpoint_text({result.state, {}}, 0), manifest, 0).state.value();
      saved_pieces +=
          std::ranges::count_if(state.pending, [](const Branch& branch) { return branch.pieces.has_value(); });
    }
    merge(tally, state.tally);
    checksum += state.checksum;
  }

  void check_equals(const Sum& whole) const {
    CHECK((forms == whole.forms));
    CHECK(checksum == 0);
    CHECK(!audit_failure(tally));
    for (std::size_t columns = 0; columns < tally.size(); ++columns) {
      CHECK(tally[columns].classes == whole.tally[columns].classes);
      CHECK(tally[columns].best.classes == whole.tally[columns].best.classes);
      CHECK((tally[columns].best.pattern == whole.tally[columns].best.pattern));
    }
  }
};

}  // namespace oasolve::test

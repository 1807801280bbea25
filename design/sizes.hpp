#pragma once

#include <map>
#include <optional>
#include <string>

#include "design/spec.hpp"
#include "oa/construct/composer/composer.hpp"
#include "oasolve/stop.hpp"

namespace oasolve {

/// What is known without a search about each number of runs, for one experiment.
class Sizes {
 public:
  /// The stop outlives it. Whatever makes an array throws Stopped on request.
  Sizes(DesignSpec spec, const Stop& stop);

  [[nodiscard]] const DesignSpec& spec() const { return spec_; }
  [[nodiscard]] const Stop& stop() const { return stop_; }

  /// The least size from `runs` on that no theorem forbids. It may be past max_design_runs.
  [[nodiscard]] BigInt first_allowed(const BigInt& runs) const;

  /// Why there can be no design of this size, as a clause, by a theorem or by a proof in the catalog.
  [[nodiscard]] std::optional<std::string> obstacle(int runs) const;

  /// Adds an obstacle that has been proved.
  void rule_out(int runs, const std::string& reason) { ruled_out_.emplace(runs, reason); }

  /// Whether at_hand() has a design. It is mostly far quicker.
  bool reached(int runs);

  /// The least size from `from` to `to` that is reached, and the greatest.
  std::optional<int> first_reached(int from, int to);
  std::optional<int> last_reached(int from, int to);

  /// The best design that the catalog and the constructions give.
  const std::optional<Design>& at_hand(int runs);

 private:
  [[nodiscard]] std::optional<Design> from_catalog(int runs, const std::vector<int>& levels) const;
  std::optional<Design> unblocked(int runs, const std::vector<int>& levels);
  std::optional<Array> around_full_factorial(int runs, const std::vector<int>& levels);
  std::optional<Array> around_fold_over(int runs, const std::vector<int>& levels);
  std::optional<Design> blocked(int runs);
  void keep_better(std::optional<Design>& best, Design design) const;

  DesignSpec spec_;
  const Stop& stop_;
  BigInt step_;
  Composer composer_;
  std::map<int, std::optional<Design>> designs_;
  std::map<int, std::string> ruled_out_;
};

}  // namespace oasolve

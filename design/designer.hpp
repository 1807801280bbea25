#pragma once

#include <optional>
#include <string>

#include "design/sizes.hpp"
#include "search/heuristics/portfolio/array_search.hpp"

/// The array for one size: from the catalog and the constructions (Sizes), and else by search. Every search has a fixed
/// seed and ends by an estimate of its work, so a request gives the same design each time unless the stop cuts in.
namespace oasolve {

struct DesignSearch {
  Sizes& sizes;
  const SolverSetup& setup;
  const Stop& stop;  ///< Ends a search with what it has found.
  Criterion criterion = {};
  double work = 2e9;                  ///< Of the search for a better array, in steps of about a nanosecond.
  const Stop* search_time = nullptr;  ///< If it is set, that search goes on until then instead.
  bool until_stop = false;            ///< A search for any array of a given size goes on until the stop.
  int threads = 0;
  std::function<void(int runs, const ScaledGwp&)> on_progress = {};  ///< The pattern is empty until there is an array.
};

/// A design, or why there can be none, or neither.
struct Attempt {
  std::optional<Design> design = {};
  std::optional<std::string> impossible = {};
  bool too_large = false;  ///< To search for.
};

Attempt design_with_runs(const DesignSearch& search, int runs);

/// What Delsarte's bound and an enumeration show in a moment, for a size without an obstacle.
Attempt settle_quickly(const DesignSearch& search, int runs);

/// The search for any design of a size that is not at hand, in stages of rising work.
class FirstDesign {
 public:
  static constexpr int stages = 4;

  /// Whether the size is small enough.
  static bool can_take(const DesignSpec& spec, int runs);

  FirstDesign(const DesignSearch& search, int runs);

  /// Past the last stage, that one is repeated with new random choices.
  Attempt run_stage(int stage, const Stop& stop);

  /// Whether a moment's search reaches most of the columns.
  [[nodiscard]] bool comes_close() const;

 private:
  const DesignSearch& search_;
  Family family_;
  std::unique_ptr<ArraySearch> arrays_;
};

/// Searches for a better array, and tries to prove its aberration the least.
Design polished(const DesignSearch& search, Design design);

/// With the least aberration found, orthogonal or not. The levels of each column, the blocks' too, occur as evenly as
/// they can. Exchange::can_take() holds at strength 2.
Design nearly_orthogonal_design(const DesignSearch& search, int runs);

}  // namespace oasolve

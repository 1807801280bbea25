#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "design/factors/factor_names.hpp"
#include "oasolve/statistics.hpp"
#include "oasolve/stop.hpp"
#include "oasolve/types/run_sheet.hpp"

namespace oasolve {

inline constexpr int max_design_runs = 20'000;

/// What an experimenter asks of an array, but for its runs.
struct DesignSpec {
  std::vector<int> levels;
  int strength = 2;  ///< It may be above the number of factors, and then asks for a full factorial.
  int blocks = 1;    ///< Of the array alone: see blocks_of_array().
  bool use_catalog = true;

  [[nodiscard]] int factors() const { return static_cast<int>(levels.size()); }
  [[nodiscard]] int factor_strength() const { return std::min(strength, factors()); }

  /// The strength lets one estimate the effects of up to this many factors. Each block has this strength by itself,
  /// so that no such effect is confounded with blocks.
  [[nodiscard]] int model_order() const { return std::clamp(strength / 2, 1, factors()); }

  /// The levels, then the blocks if there are several.
  [[nodiscard]] std::vector<int> with_blocks() const {
    std::vector<int> all = levels;
    if (blocks > 1) all.push_back(blocks);
    return all;
  }
};

/// What else is asked of it.
struct Restrictions {
  bool regular = false;                 ///< It is a regular two-level fraction.
  std::vector<Interaction> clear = {};  ///< Of main effects, of other two-factor interactions, and of blocks. Rising.
  std::vector<int> hard = {};           ///< The factors that are constant within each whole plot. Rising.
  int plots = 1;

  [[nodiscard]] bool any() const { return regular || !hard.empty(); }
  [[nodiscard]] bool is_hard(int factor) const { return std::binary_search(hard.begin(), hard.end(), factor); }
};

/// scaled_gwp(), which throws Stopped on request.
ScaledGwp pattern_of(const Array& array, const Stop& stop);

struct Design {
  Array array;  ///< The factors, in the order of the spec.
  ScaledGwp pattern;
  DesignSource source = DesignSource::construction;
  bool proved = false;             ///< No array with these runs and levels has a lower pattern.
  std::vector<Level> blocks = {};  ///< The block of each run; empty if there is only one.
  std::string origin = {};         ///< Of a constructed array, as a phrase.
  std::vector<Level> plots = {};   ///< The whole plot of each run; empty if there are none.

  /// Of an array whose last column numbers the blocks, if there are several.
  static Design of(const Array& array, int blocks, DesignSource source, const Stop& stop);

  /// The converse.
  [[nodiscard]] Array with_blocks() const;
};

}  // namespace oasolve

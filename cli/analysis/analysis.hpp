#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/aliasing.hpp"
#include "analysis/interaction_model.hpp"
#include "cli/analysis/timekeeper.hpp"
#include "oa/statistics/balance.hpp"
#include "oasolve/record.hpp"
#include "oasolve/statistics.hpp"

namespace oasolve::cli {

/// The figures whose cost can explode with the size of an array.
enum class Costly { resolution, j, model, group };
inline constexpr std::array<std::string_view, 4> costly_names{"resolution", "j", "model", "group"};
using CostlySet = std::bitset<costly_names.size()>;

inline CostlySet only(Costly figure) { return CostlySet().set(static_cast<std::size_t>(figure)); }

/// The figures of one array. A costly one is absent until it is added, and where it has no meaning.
struct Analysis {
  /// Computes the cheap figures.
  explicit Analysis(ArrayRecord source);

  ArrayRecord record;
  ScaledGwp pattern;
  int strength;
  std::vector<std::int64_t> pairs;
  int repeated_runs;                     ///< Those that equal an earlier one.
  std::optional<Imbalances> imbalances;  ///< If it is no orthogonal array of strength 2.

  std::optional<Resolution> resolution;
  std::vector<JFrequencies> frequencies;  ///< From the order after the strength.
  std::optional<InteractionModel> model;
  std::optional<BigInt> group_order;
  CostlySet left_out;  ///< For lack of time.
};

/// Adds costly figures. Each has an allowance of time of its own, which starts at two seconds and grows a little with
/// every array, so that neither one large array nor a long list waits for it.
class Analyst {
 public:
  /// The figures in `unhurried` take the time that they need.
  Analyst(CostlySet unhurried, int j_orders, const Stop& stop);

  void add(Analysis& analysis, CostlySet figures);

  /// For how many arrays each figure was left out.
  [[nodiscard]] const std::array<std::int64_t, costly_names.size()>& times_left_out() const { return left_out_; }

 private:
  bool attempt(Costly figure, double steps, const std::function<void(const Stop&)>& work);
  bool add_one(Analysis& analysis, Costly figure);

  CostlySet unhurried_;
  int j_orders_;
  std::array<double, costly_names.size()> seconds_{};
  std::array<std::int64_t, costly_names.size()> left_out_{};
  Timekeeper timekeeper_;
};

}  // namespace oasolve::cli

#pragma once

#include <atomic>

#include "oasolve/registry.hpp"
#include "propagators/constraints/gwp_bound/bound_limits.hpp"
#include "propagators/constraints/gwp_bound/forecast.hpp"
#include "propagators/kernel/shares.hpp"

namespace oasolve {

/// N²A_j is at most some value at some number of columns, and smaller arrays must be able to lead there.
///
/// That is not hereditary, but it survives the deletion of a column of the highest score. The score is the share of
/// N²A_j (bound_limits.hpp), or with mixed levels the share of a forecast (forecast.hpp).
class GwpBound final : public Constraint {
 public:
  /// What the smaller arrays are wanted for, which decides how many of them are kept.
  enum class Use {
    /// They are counted too: all within the limit for their number of columns.
    series,
    /// Their columns come in a given order: all within the last limit, since A_j never falls. This is hereditary.
    extension,
    /// They only lead to the last column. Each later column has the largest share when it comes, so it adds at least as
    /// much as the newest one has by then, and there must be room for that. Only an enumeration may use this: the
    /// propagator and the filter keep the contract of HarnessOptions::enumeration_only, and no stricter one.
    proof
  };

  /// A value of N²A_j that no array reaches.
  static constexpr std::int64_t no_limit = std::int64_t{1} << 61;

  /// Throws InputError if the bound does not suit the family.
  GwpBound(Family family, const ScaledBound& bound, Use use);

  /// Lowers the value of a proof's bound. Any thread may call it during a search, which from then on keeps fewer
  /// arrays. The name stays, since a stored proof is known by the value that it began with.
  void tighten(std::int64_t scaled);

  [[nodiscard]] std::string name() const override;
  [[nodiscard]] bool holds(const Array& array) const override;
  [[nodiscard]] std::unique_ptr<const Prepared> prepare(const Array& parent, int levels) const override;
  void filter(const Array& parent, ColumnList& columns) const override;
  [[nodiscard]] const ColumnScore* score() const override;
  [[nodiscard]] std::shared_ptr<const Constraint> hereditary_form() const override;
  [[nodiscard]] std::shared_ptr<const Constraint> initial_form() const override;
  [[nodiscard]] std::optional<GwpLimits> gwp_limits() const override;
  [[nodiscard]] std::optional<std::int64_t> max_share(int columns, std::int64_t before) const override;

 private:
  [[nodiscard]] std::int64_t limit(int columns) const;
  [[nodiscard]] std::int64_t room(int columns, std::int64_t before) const;

  Family family_;
  ScaledBound bound_;  ///< As it was made.
  Use use_;
  bool by_forecast_;
  Shares shares_;
  ForecastScore forecast_score_;
  std::vector<std::atomic<std::int64_t>> limits_;  ///< By the number of columns, as is the next.
  std::vector<std::int64_t> min_totals_;
};

/// The bound of a proof: N²A_j is at most `scaled` at the family's last column.
std::shared_ptr<GwpBound> make_proof_bound(const Family& family, int order, std::int64_t scaled = GwpBound::no_limit);

Registry::Entry gwp_bound_entry();

}  // namespace oasolve

#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "oasolve/array.hpp"
#include "oasolve/column_list.hpp"

namespace oasolve {

class ColumnScore;
class ColumnSpace;

/// A constraint, made ready for one parent. It does not change, and it outlives every space that it posts on,
/// so a propagator may keep a plain pointer to it.
class Prepared {
 public:
  virtual ~Prepared() = default;

  /// Posts the propagator on the binary variables of the new column.
  virtual void post(ColumnSpace& space) const = 0;

  /// Posts a brancher of its own, if it has one. That one decides first; the usual one takes what is left.
  virtual void branch(ColumnSpace& /*space*/) const {}
};

/// What a constraint demands of N²A_j.
struct GwpLimits {
  int order = 0;  ///< j
  /// For each number of columns up to that of the bound, which is the family's last or more. Where there is a limit, an
  /// array satisfies the constraint exactly if its N²A_j is at most that. There is none where A_j does not exist, or
  /// does not decide alone.
  std::vector<std::optional<std::int64_t>> by_columns = {};
  /// A value of N²A_j that is excluded, although its A_j could be printed as the very decimal that the user gave.
  std::optional<std::int64_t> narrowly_excluded = {};
};

/// When the lattice solver, which has its own propagator and brancher for orthogonality, takes over a parent.
enum class LatticeUse { if_cheaper, never, always };

/// A property that the arrays of a search must have. It is made for one Family, and threads share it.
///
/// It must be invariant: true for all arrays of an isomorphism class or for none.
/// Orthogonality is always in force beside it, so it only has to be right about orthogonal arrays.
class Constraint {
 public:
  virtual ~Constraint() = default;

  /// With its value, as the registry reads it: "min-j", "min-distance=3". A stored run knows it by this.
  [[nodiscard]] virtual std::string name() const = 0;

  /// The definition. `array` has any number of columns, from the strength up to the family's last.
  [[nodiscard]] virtual bool holds(const Array& array) const = 0;

  /// The propagator for adding a column with `levels` levels to a parent that satisfies the constraint. The parent has
  /// its equal runs next to each other, and outlives the result. The default only asks holds() of each finished column.
  [[nodiscard]] virtual std::unique_ptr<const Prepared> prepare(const Array& parent, int levels) const;

  /// Keeps the columns that the parent can take. The default asks holds() of each; an override is for speed only.
  /// If the constraint is hereditary, all of them are known to suit the parent without its last column.
  /// Some may not be orthogonal to that column yet; what becomes of those does not matter.
  virtual void filter(const Array& parent, ColumnList& columns) const;

  /// A hereditary constraint still holds after deleting any column, and has no score. Any other must still hold after
  /// deleting a column of the highest score. A search follows one score, so it takes at most one such constraint.
  [[nodiscard]] virtual const ColumnScore* score() const { return nullptr; }
  [[nodiscard]] bool hereditary() const { return score() == nullptr; }

  /// Extending given arrays cannot choose its parents. In place of a constraint that is not hereditary it takes this
  /// one: what the constraint demands of every projection. Without one it tests only the finished arrays.
  [[nodiscard]] virtual std::shared_ptr<const Constraint> hereditary_form() const { return nullptr; }

  /// The highest j such that all arrays of one size that satisfy the constraint have the same A_1, ..., A_j.
  [[nodiscard]] virtual int settled_order() const { return 0; }

  /// Whether it means the same wherever the family's columns end. A list that was made under it then serves any search.
  [[nodiscard]] virtual bool independent_of_last_columns() const { return false; }

  /// A sentence without which a table with several numbers of columns would be misread, if there is one.
  [[nodiscard]] virtual std::string remark() const { return {}; }

  /// If it bounds an entry of the pattern: the limits, which an answer then shows.
  [[nodiscard]] virtual std::optional<GwpLimits> gwp_limits() const { return std::nullopt; }

  /// If its score is a share of N²A_j: the most that the last of so many columns may have, as the one with the largest
  /// share, when the others have the total `before`. A search then looks ahead with it. It is for speed only.
  [[nodiscard]] virtual std::optional<std::int64_t> max_share(int /*columns*/, std::int64_t /*before*/) const {
    return std::nullopt;
  }

  /// A constraint with a score may grow tighter during an enumeration. It then gives what it was at the start. The
  /// parts of a search use that for the parents that they share, since they must agree on the children.
  [[nodiscard]] virtual std::shared_ptr<const Constraint> initial_form() const { return nullptr; }

  /// True only of the constraint that states the strength, which every search has beside its others.
  /// A user's class for the strength need not override this: its name is enough.
  [[nodiscard]] virtual bool is_orthogonality() const { return name() == "orthogonality"; }

  /// Asked only of orthogonality. The default keeps prepare() in use for every parent.
  [[nodiscard]] virtual LatticeUse lattice_use() const { return LatticeUse::never; }
};

using Constraints = std::vector<std::shared_ptr<const Constraint>>;

/// The first constraint that the array breaks, or null.
const Constraint* first_broken(const Constraints& constraints, const Array& array);

/// Those that are hereditary.
Constraints hereditary_only(const Constraints& constraints);

/// The constraints as they were before any grew tighter.
Constraints initial_forms(Constraints constraints);

/// Those of the first constraint that has any.
std::optional<GwpLimits> gwp_limits(const Constraints& constraints);

}  // namespace oasolve

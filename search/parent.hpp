#pragma once

#include <optional>
#include <vector>

#include "oasolve/column_list.hpp"
#include "oasolve/types/work.hpp"
#include "symmetry/array_symmetry.hpp"
#include "symmetry/columns/column_forms.hpp"
#include "symmetry/group.hpp"

namespace oasolve {

/// An array's group H.
struct RunGroup {
  RunGroup() = default;
  explicit RunGroup(const ArraySymmetry& symmetry) : h(symmetry.run_generators()), order(symmetry.rough_order_of_h()) {}

  Group h;
  double order = 1;  ///< Never too low.
};

/// Whether the colours tell all distinct runs apart. Then H is trivial.
bool separates_runs(const Array& array, const Colouring& colouring);

/// An array that is being extended, and what is known of its symmetry. nauty is asked only when nothing cheaper will
/// do.
class Parent {
 public:
  /// The array has its equal runs next to each other. It, `known`, `work` and `stop` outlive the parent.
  Parent(const Array& array, int new_levels, const RunGroup* known, Work& work, const Stop& stop)
      : array_(array), new_levels_(new_levels), group_(known), work_(work), stop_(stop) {}
  Parent(const Parent&) = delete;
  Parent& operator=(const Parent&) = delete;

  [[nodiscard]] const Array& array() const { return array_; }
  [[nodiscard]] int new_levels() const { return new_levels_; }
  [[nodiscard]] Work& work() const { return work_; }
  [[nodiscard]] const Stop& stop() const { return stop_; }

  const ColumnForms& forms();
  const RunGroup& group();

  struct Sibling {
    std::size_t place;  ///< Among the columns given.
    bool rigid;         ///< Known to be kept by no element of H but the identity.
  };

  /// Says that its columns will come as whole orbits, as those of a list do. That only changes the work.
  void expect_whole_orbits() { whole_orbits_ = true; }

  /// The first column of each orbit, among distinct normal forms.
  std::vector<Sibling> one_of_each_orbit(const ColumnList& columns);

  /// The number of labelled columns in the orbits of these distinct normal forms.
  BigInt count_labelled(const ColumnList& columns);
  /// The same by a call to nauty for each column, however long the orbits are.
  BigInt count_by_stabilisers(const ColumnList& columns);

 private:
  const Colouring& colouring();
  bool colours_tell_apart(const ColumnList& columns);

  /// Up to this many members, listing orbits is cheaper than a call to nauty for each column.
  [[nodiscard]] std::size_t affordable_members(const ColumnList& columns) const;

  const Array& array_;
  int new_levels_;
  const RunGroup* group_;
  Work& work_;
  const Stop& stop_;
  bool whole_orbits_ = false;
  std::optional<RunGroup> own_group_;
  std::optional<Colouring> colouring_;
  std::optional<ColumnForms> forms_;
};

}  // namespace oasolve

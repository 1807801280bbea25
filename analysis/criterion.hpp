#pragma once

#include <compare>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "oasolve/stop.hpp"
#include "oasolve/types/figures.hpp"

namespace oasolve {

/// Less, lexicographically, is better.
using SortKey = std::vector<Rational>;

/// An array that lives elsewhere, with its pattern.
struct Rated {
  explicit Rated(const Array& source) : Rated(source, scaled_gwp(source)) {}
  Rated(const Array& source, ScaledGwp its_pattern) : array(source), pattern(std::move(its_pattern)) {}

  const Array& array;
  ScaledGwp pattern;
};

/// What makes one array better than another. Each criterion is an entry of the table in criterion.cpp.
class Criterion {
 public:
  /// The lowest GWP.
  Criterion() = default;

  /// By a name of the table, or an entry of the pattern such as "A4". Case does not matter, and '_' may stand for '-'.
  static std::optional<Criterion> named(std::string_view name);

  /// All names, as a message lists them.
  static std::string names();

  [[nodiscard]] std::string name() const;

  [[nodiscard]] bool is_gwp() const { return index_ == 0 && order_ == 0; }

  /// The costly figure that key() reads, if any.
  [[nodiscard]] std::optional<CostlyFigure> needs() const;

  /// Isomorphic arrays have equal keys. Arrays of different sizes can be compared by them.
  [[nodiscard]] SortKey key(const ArrayFigures& figures) const;

  /// The same, with the figures that it needs computed. Throws Stopped.
  [[nodiscard]] SortKey key_of(const Array& array, const Stop& stop) const;

  /// Orders two arrays of one size in a search, the better first. The pattern breaks ties of the key. Each argument
  /// has the members `array` and `pattern`.
  template <typename First, typename Second>
  [[nodiscard]] std::weak_ordering compare(const First& a, const Second& b) const {
    const std::weak_ordering by_key = is_gwp() ? std::weak_ordering::equivalent : compare_keys(a.array, b.array);
    return by_key != 0 ? by_key : a.pattern <=> b.pattern;
  }

  /// The bound that prunes. If true, then of two arrays whose patterns are 0 before this order, compare() prefers the
  /// one with the lower entry there, and a search may pass over the other without its key.
  [[nodiscard]] bool bounded_by_entry(int order) const;

 private:
  Criterion(int index, int order) : index_(index), order_(order) {}

  [[nodiscard]] std::weak_ordering compare_keys(const Array& a, const Array& b) const;

  int index_ = 0;  ///< In the table.
  int order_ = 0;  ///< If only one entry of the pattern counts.
};

}  // namespace oasolve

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

/// What makes one array better than another: a list of terms, of which each breaks the ties of those before it. A term
/// is an entry of the table in criterion.cpp, or one entry of the GWP.
class Criterion {
 public:
  /// The lowest GWP.
  Criterion() = default;

  /// By names of the table, or entries of the pattern such as "A4", between commas. Case does not matter, and '_' may
  /// stand for '-'.
  static std::optional<Criterion> named(std::string_view names);

  /// The same, for a field of a request. Throws InputError, which lists the names.
  static Criterion parse(std::string_view names, std::string_view field);

  /// In one spelling, which named() reads.
  [[nodiscard]] std::string name() const;

  /// Each term as a criterion of its own.
  [[nodiscard]] std::vector<Criterion> terms() const;

  [[nodiscard]] bool is_gwp() const { return rest_.empty() && gwp_first(); }

  /// Whether the best array by this criterion always has the least GWP.
  [[nodiscard]] bool gwp_first() const { return first_ == Term(); }

  /// The costly figures that key() reads.
  [[nodiscard]] std::vector<CostlyFigure> needs() const;

  /// The name of a term that has no meaning for these levels, if there is one. Such a term needs two levels.
  [[nodiscard]] std::optional<std::string> unfit_term(std::span<const int> levels) const;

  /// The cheap figures, and those that key() reads. Throws Stopped.
  [[nodiscard]] ArrayFigures figures_of(const Array& array, const Stop& stop) const;

  /// Isomorphic arrays have equal keys. Arrays of different sizes can be compared by them.
  [[nodiscard]] SortKey key(const ArrayFigures& figures) const;
  [[nodiscard]] SortKey key_of(const Array& array, const Stop& stop) const { return key(figures_of(array, stop)); }

  /// The figure that the first term goes by, rounded for a table. It is empty if the figure is missing.
  [[nodiscard]] std::string value_text(const ArrayFigures& figures) const;

  /// Orders two arrays of one size in a search, the better first. The pattern breaks ties of the key. Each argument
  /// has the members `array` and `pattern`.
  template <typename First, typename Second>
  [[nodiscard]] std::weak_ordering compare(const First& a, const Second& b) const {
    const std::weak_ordering by_pattern = a.pattern <=> b.pattern;
    if (is_gwp() || (gwp_first() && by_pattern != 0)) return by_pattern;
    const std::weak_ordering by_key = compare_keys(a.array, b.array);
    return by_key != 0 ? by_key : by_pattern;
  }

  /// The bound that prunes. If true, then of two arrays whose patterns are equal before this order, compare() prefers
  /// the one with the lower entry there, and a search may pass over the other without its key.
  [[nodiscard]] bool bounded_by_entry(int order) const;

 private:
  struct Term {
    int index;  ///< In the table.
    int order;  ///< If only one entry of the pattern counts, and else 0.
    friend bool operator==(const Term&, const Term&) = default;
  };

  explicit Criterion(Term term) : first_(term) {}

  static std::optional<Term> term_named(std::string_view name);
  [[nodiscard]] SortKey first_key(const ArrayFigures& figures) const;
  [[nodiscard]] std::weak_ordering compare_keys(const Array& a, const Array& b) const;

  Term first_{};
  std::vector<Term> rest_;  ///< Apart from the first, so that the searches copy a plain criterion for nothing.
};

}  // namespace oasolve

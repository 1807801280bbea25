// Searches under a bound, against unbounded enumerations that the independent checker filters.

#include "oa/check/checker.hpp"
#include "oa/random.hpp"
#include "oa/subsets.hpp"
#include "propagators/constraints/gwp_bound/gwp_bound.hpp"
#include "search/extend/extension.hpp"
#include "symmetry/array_symmetry.hpp"
#include "tests/search/classes.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

std::int64_t entry_of(const Array& array, int order) {
  return array.columns() < order ? 0 : check::scaled_gwp(array.rows(), array.levels())[order - 1].get_si();
}

/// Set by set, from its definition.
Rational forecast_of(const Family& family, const Array& array, int order) {
  const int levels = array.levels().back();
  const int placed = static_cast<int>(std::count(array.levels().begin(), array.levels().end(), levels));
  int in_the_end = placed;
  for (int c = array.columns(); c < family.columns() && family.levels[c] == levels; ++c) ++in_the_end;
  Rational sum = 0;
  for_each_subset(array.columns(), order, [&](std::span<const int> set) {
    const Array part = array.project(set);
    const int i = static_cast<int>(std::count(part.levels().begin(), part.levels().end(), levels));
    sum += Rational(entry_of(part, order) * binomial(in_the_end, i)) / binomial(placed, i);
  });
  return sum;
}

std::vector<Array> forms_where(const std::vector<Array>& arrays, const std::function<bool(const Array&)>& wanted) {
  std::vector<Array> forms;
  for (const Array& array : arrays) {
    if (wanted(array)) forms.push_back(canonical_form(array));
  }
  std::sort(forms.begin(), forms.end());
  return forms;
}

std::vector<Array> all_forms(const std::vector<Array>& arrays) {
  return forms_where(arrays, [](const Array&) { return true; });
}

struct BoundCase {
  const Family& family;
  const Classes& all;
  int order;
  std::int64_t limit;
  std::vector<Array> within;  ///< The canonical forms at the last column.

  [[nodiscard]] std::string text() const {
    return "bound=A" + std::to_string(order) + "=" + std::to_string(limit) + "/" +
           std::to_string(family.runs * family.runs) + "@" + std::to_string(family.columns());
  }
};

/// For two orders in each family: the least value that occurs, one less than that, and a random one that occurs.
void for_each_bound(const std::vector<Family>& families, const std::function<void(const BoundCase&)>& visit) {
  RandomGenerator random(1, 0);
  for (const Family& family : families) {
    const Classes all(request_for(family));
    const std::vector<Array>& last = all.arrays.back();
    bool excludes_some = false;
    for (const int order : {family.strength + 1, family.strength + 2}) {
      std::vector<std::int64_t> entries;
      entries.reserve(last.size());
      for (const Array& array : last) entries.push_back(entry_of(array, order));
      std::sort(entries.begin(), entries.end());
      for (const std::int64_t limit : {entries[0], entries[0] - 1, entries[random.below(entries.size())]}) {
        if (limit < 0) continue;
        const BoundCase one{family, all, order, limit,
                            forms_where(last, [&](const Array& array) { return entry_of(array, order) <= limit; })};
        INFO(family.runs, " runs, ", levels_text(family.levels), ", ", one.text());
        excludes_some |= !one.within.empty() && one.within.size() < last.size();
        visit(one);
      }
    }
    CHECK(excludes_some);
  }
}

}  // namespace

TEST_CASE("with mixed levels in any order, each row holds the classes whose forecast is within the bound") {
  const std::vector families{Family::make(16, 2, {4, 2, 2, 2, 2, 2}), Family::make(16, 2, {2, 2, 2, 4, 4}),
                             Family::make(16, 2, {2, 2, 4, 2, 2, 2}), Family::make(18, 2, {2, 3, 3, 3, 3}),
                             Family::make(18, 2, {3, 3, 2, 3, 3}),    Family::make(6, 1, {2, 3, 2, 3, 3})};
  for_each_bound(families, [](const BoundCase& one) {
    EnumerationRequest request = request_for(one.family, {one.text()});
    const GwpLimits limits = gwp_limits(request.problem.others()).value();
    CHECK(limits.by_columns.back() == one.limit);
    const Classes found(request);
    CHECK(all_forms(found.arrays.back()) == one.within);
    for (int columns = one.family.strength + 1; columns < one.family.columns(); ++columns) {
      const std::vector<Array>& all = one.all.arrays[columns];
      const std::vector<Array> forms = all_forms(found.arrays[columns]);
      CHECK(forms ==
            forms_where(all, [&](const Array& a) { return forecast_of(one.family, a, one.order) <= one.limit; }));
      if (const auto limit = limits.by_columns[columns]) {
        CHECK(forms == forms_where(all, [&](const Array& array) { return entry_of(array, one.order) <= *limit; }));
      }
    }
    CHECK(all_forms(extend(request, one.all.arrays[one.family.columns() - 2], Stop()).arrays) == one.within);
    request.problem.set_reuse(false);
    CHECK(all_forms(Classes(request).arrays.back()) == one.within);
  });
}

TEST_CASE("the bound of a proof keeps the last classes within it, in parts that have tightened it or not") {
  const std::vector families{Family::make(16, 2, {2}, 7), Family::make(20, 2, {2}, 6), Family::make(18, 2, {3}, 5),
                             Family::make(16, 2, {4, 4, 2, 2, 2})};
  for_each_bound(families, [](const BoundCase& one) {
    const auto request_with = [&](std::shared_ptr<const Constraint> bound) {
      return EnumerationRequest{
          .problem = Problem(one.family).with(std::move(bound)), .threads = 1, .least_columns = one.family.columns()};
    };
    CHECK(all_forms(Classes(request_with(make_proof_bound(one.family, one.order, one.limit))).arrays.back()) ==
          one.within);

    std::vector<Array> found;
    EnumerationHooks hooks;
    hooks.on_class = [&](int, const Array& array) { found.push_back(array); };
    std::uint64_t checksum = 0;
    for (const int index : {1, 2, 3}) {
      const auto bound = make_proof_bound(one.family, one.order);
      if (index != 2) bound->tighten(one.limit);
      const EnumerationRequest request = request_with(bound);
      checksum +=
          enumerate(request, initial_state(request, {one.family.root()}, {index, 3}), Stop(), hooks).state.checksum;
    }
    CHECK(checksum == 0);
    CHECK(forms_where(found, [&](const Array& array) { return entry_of(array, one.order) <= one.limit; }) ==
          one.within);
  });
}

#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "oasolve/constraint.hpp"
#include "oasolve/mask_propagator.hpp"

namespace oasolve {

/// The shortest way to a propagator. `rule` has a member `bool prune(PartialColumn&) const`, which narrows the column
/// and returns false if no solution is left. It is called again until it changes nothing, and must refuse every
/// finished column that breaks the constraint. It may own any data, which all clones of a space share.
template <typename Rule>
std::unique_ptr<const Prepared> prepare_rule(Rule rule) {
  class PreparedRule final : public Prepared {
   public:
    explicit PreparedRule(Rule own) : rule_(std::move(own)) {}

    void post(ColumnSpace& space) const override { RulePropagator<PreparedRule>::post(space, *this); }

    bool prune(PartialColumn& column) const {
      for (int before = -1; before != column.changes();) {
        before = column.changes();
        if (!rule_.prune(column)) return false;
      }
      return true;
    }

   private:
    Rule rule_;
  };
  return std::make_unique<PreparedRule>(std::move(rule));
}

/// A filter from the same rule: keeps the columns that it accepts.
template <typename Rule>
void filter_by_rule(const Rule& rule, ColumnList& columns) {
  const int words = words_for(columns.runs());
  const std::size_t half = static_cast<std::size_t>(columns.levels()) * words;
  std::vector<Word> masks(2 * half);
  columns.keep_if([&](Column column) {
    // In a finished column, the runs that may have a level are those that have it.
    for (int word = 0; word < words; ++word) {
      Word rest = all_runs(columns.runs(), word);
      for (std::size_t at = words + word; at < half; at += words) {
        masks[at] = masks[half + at] = column[at - words];
        rest &= ~masks[at];
      }
      masks[word] = masks[half + word] = rest;
    }
    PartialColumn finished(columns.runs(), columns.levels(), masks.data());
    return rule.prune(finished);
  });
}

}  // namespace oasolve

#include "cp/export/extension_ilp.hpp"

#include <algorithm>

#include "oa/equal_runs.hpp"
#include "oa/subsets.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

using Sense = LinearRow::Sense;
using Terms = std::vector<LinearRow::Term>;

class ModelBuilder {
 public:
  ModelBuilder(const ExtensionIlp& ilp, const Array& parent)
      : ilp_(ilp), parent_(parent), model_{parent.runs() * (ilp.levels - 1), {}} {}

  LinearModel build() && {
    for (int size = 0; size < ilp_.strength; ++size) {
      for_each_cell(size, ilp_.implied_rows, [&](const std::vector<int>& cell) {
        for (int level = 0; level + 1 < ilp_.levels; ++level) {
          add(at_level(cell, level), Sense::equal, static_cast<int>(cell.size()) / ilp_.levels);
        }
      });
    }
    if (ilp_.minimal_j) {
      for_each_cell(ilp_.strength, true, [&](const std::vector<int>& cell) {
        add(at_level(cell, 0), Sense::at_least, static_cast<int>(cell.size() - 1) / 2);
        add(at_level(cell, 0), Sense::at_most, static_cast<int>(cell.size() + 1) / 2);
      });
    }
    for (int run = 0; run < parent_.runs() && ilp_.levels > 2; ++run) {
      add(up_to_level(run, ilp_.levels - 2, 1), Sense::at_most, 1);
    }
    if (ilp_.symmetry_rows == SymmetryRows::all) add({{ilp_.variable(0, 0)}}, Sense::equal, 1);
    if (ilp_.symmetry_rows != SymmetryRows::none) order_equal_runs();
    return std::move(model_);
  }

 private:
  void add(Terms terms, Sense sense, int bound) {
    if ((terms_ += static_cast<std::int64_t>(terms.size())) > ExtensionIlp::max_terms) {
      refuse("the model would have over {} coefficients; lower the strength, or take fewer columns",
             ExtensionIlp::max_terms);
    }
    model_.rows.push_back({std::move(terms), sense, bound});
  }

  /// Calls `visit` with the runs of each cell of `size` parent columns.
  template <typename Visit>
  void for_each_cell(int size, bool with_last_levels, const Visit& visit) const {
    for_each_subset(parent_.columns(), size, [&](std::span<const int> columns) {
      int count = 1;
      for (const int column : columns) count *= parent_.levels(column);
      std::vector<std::vector<int>> cells(count);
      for (int run = 0; run < parent_.runs(); ++run) {
        int cell = 0;
        bool has_last_level = false;
        for (const int column : columns) {
          const int level = parent_.at(run, column);
          cell = cell * parent_.levels(column) + level;
          has_last_level |= level + 1 == parent_.levels(column);
        }
        if (with_last_levels || !has_last_level) cells[cell].push_back(run);
      }
      for (const std::vector<int>& cell : cells) {
        if (!cell.empty()) visit(cell);
      }
    });
  }

  [[nodiscard]] Terms at_level(const std::vector<int>& runs, int level) const {
    Terms terms;
    terms.reserve(runs.size());
    for (const int run : runs) terms.push_back({ilp_.variable(run, level)});
    return terms;
  }

  [[nodiscard]] Terms up_to_level(int run, int last, int coefficient) const {
    Terms terms;
    for (int level = 0; level <= last; ++level) terms.push_back({ilp_.variable(run, level), coefficient});
    return terms;
  }

  /// Neighbours in a set are enough: the rows for the other pairs are sums of theirs.
  void order_equal_runs() {
    const EqualRuns equal(parent_);
    for (int set = 0; set < equal.sets(); ++set) {
      for (std::size_t later = 1; later < equal[set].size(); ++later) {
        for (int level = 0; level + 1 < ilp_.levels; ++level) {
          Terms terms = up_to_level(equal[set][later - 1], level, 1);
          for (const auto term : up_to_level(equal[set][later], level, -1)) terms.push_back(term);
          add(std::move(terms), Sense::at_least, 0);
        }
      }
    }
  }

  const ExtensionIlp& ilp_;
  const Array& parent_;
  LinearModel model_;
  std::int64_t terms_ = 0;
};

}  // namespace

LinearModel ExtensionIlp::model(const Array& parent) const { return ModelBuilder(*this, parent).build(); }

std::vector<Level> ExtensionIlp::column(Assignment solution) const {
  std::vector<Level> entries(solution.size() / (levels - 1));
  for (std::size_t run = 0; run < entries.size(); ++run) {
    const Assignment own = solution.subspan(run * (levels - 1), levels - 1);
    entries[run] = static_cast<Level>(std::find(own.begin(), own.end(), 1) - own.begin());
  }
  return entries;
}

}  // namespace oasolve

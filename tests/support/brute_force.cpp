#include "tests/support/brute_force.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "oa/check/columns.hpp"

namespace oasolve::test {
namespace {

/// Runs are numbers whose digits are their levels. Only the choices that make the columns so far least are followed.
struct Choice {
  std::vector<long> runs;
  unsigned used = 0;

  friend auto operator<=>(const Choice&, const Choice&) = default;
};

}  // namespace

check::Rows least_matrix(const check::Rows& rows, const std::vector<int>& levels) {
  std::set<Choice> choices{{std::vector<long>(rows.size())}};
  std::vector<long> least;
  for (const int count : levels) {
    std::set<Choice> next;
    for (const Choice& choice : choices) {
      for (std::size_t column = 0; column < levels.size(); ++column) {
        if (levels[column] != count || (choice.used >> column & 1) != 0) continue;
        std::vector<int> names(count);
        std::iota(names.begin(), names.end(), 0);
        do {
          Choice longer{choice.runs, choice.used | 1U << column};
          for (std::size_t run = 0; run < rows.size(); ++run)
            longer.runs[run] = longer.runs[run] * count + names[rows[run][column]];
          std::vector<long> sorted = longer.runs;
          std::sort(sorted.begin(), sorted.end());
          if (next.empty() || sorted < least) {
            least = sorted;
            next.clear();
          }
          if (sorted == least) next.insert(longer);
        } while (std::next_permutation(names.begin(), names.end()));
      }
    }
    choices = std::move(next);
  }
  check::Rows matrix(rows.size(), std::vector<int>(levels.size()));
  for (std::size_t run = 0; run < rows.size(); ++run) {
    for (std::size_t column = levels.size(); column-- > 0; least[run] /= levels[column]) {
      matrix[run][column] = static_cast<int>(least[run] % levels[column]);
    }
  }
  return matrix;
}

std::vector<std::vector<check::Rows>> classify_by_brute_force(const Family& family) {
  std::vector<std::vector<check::Rows>> found;
  std::vector<check::Rows> parents{family.root().rows()};
  for (std::vector<int> levels = family.root().levels(); levels.size() < family.levels.size() && !parents.empty();) {
    const int count = family.levels[levels.size()];
    std::set<check::Rows> children;
    for (const check::Rows& parent : parents) {
      for (const std::vector<int>& column : check::orthogonal_columns(parent, levels, family.strength, count)) {
        if (column[0] != 0) continue;
        check::Rows child = parent;
        for (std::size_t run = 0; run < child.size(); ++run) child[run].push_back(column[run]);
        std::sort(child.begin(), child.end());
        children.insert(child);
      }
    }
    levels.push_back(count);
    std::set<check::Rows> classes;
    for (const check::Rows& child : children) classes.insert(least_matrix(child, levels));
    parents.assign(classes.begin(), classes.end());
    found.push_back(parents);
  }
  return found;
}

}  // namespace oasolve::test

#include "cp/prefix_classes.hpp"

#include <algorithm>
#include <numeric>

#include "symmetry/array_symmetry.hpp"
#include "symmetry/group.hpp"

namespace oasolve {

int levels_used(const Prefix& prefix) {
  return prefix.empty() ? 0 : *std::max_element(prefix.begin(), prefix.end()) + 1;
}

bool has_least_names(const Prefix& prefix, const ColumnOrder& order, int levels) {
  std::vector<std::vector<int>> counts(levels, std::vector<int>(prefix.size()));
  for (int run = 0, first = 0; run < std::ssize(prefix); ++run) {
    if (!order.repeats(run)) first = run;
    ++counts[prefix[run]][first];
  }
  return std::is_sorted(counts.rbegin(), counts.rend());
}

/// The prefix becomes a marked column, in which the open runs have one more level and a colour of their own.
PrefixClass::PrefixClass(const Array& parent, const Prefix& prefix, const Stop& stop) {
  const int used = levels_used(prefix);
  const int fixed = static_cast<int>(prefix.size());
  std::vector<Level> entries = prefix;
  entries.resize(parent.runs(), static_cast<Level>(used));
  Array marked = parent;
  marked.append_entries(used + 1, entries);
  Colouring colouring{colour_by_distances(marked), std::vector<Colour>(marked.columns())};
  colouring.columns.back() = 1;
  if (used > 3) refine_by_subsquares(marked, colouring.runs);
  for (int run = 0; run < marked.runs(); ++run) colouring.runs[run] = colouring.runs[run] * 2 + (run < fixed ? 1 : 0);

  const ArraySymmetry symmetry(marked, colouring, Labelling::canonical, &stop);
  generators = symmetry.run_generators();
  const Relabelling canonical = symmetry.canonical();
  form.resize(marked.words());
  for (int run = 0; run < marked.runs(); ++run) {
    if (canonical.runs[run] < fixed) set_bit(form.data(), run);
  }
  const Array image = relabel(marked, canonical);
  form.insert(form.end(), image.packed().begin(), image.packed().end());
}

std::vector<Permutation> prefix_symmetries(const Prefix& prefix, int runs, int levels,
                                           std::span<const Permutation> generators, std::size_t max_count) {
  const int first_unused = runs + levels_used(prefix);
  Permutation identity(runs + levels);
  std::iota(identity.begin(), identity.end(), 0);
  std::vector<Permutation> renamings;
  for (Permutation next = identity; std::next_permutation(next.begin() + first_unused, next.end());) {
    renamings.push_back(next);
  }
  if (max_count == 0 || generators.empty()) return renamings;

  std::vector<Permutation> all = renamings;
  for (const Permutation& on_runs : generators) {
    Permutation& extended = all.emplace_back(identity);
    std::copy(on_runs.begin(), on_runs.end(), extended.begin());
    for (std::size_t run = 0; run < prefix.size(); ++run) extended[runs + prefix[run]] = runs + prefix[on_runs[run]];
  }
  // The generators come first, in their order, so the renamings are all there.
  return Group(std::move(all)).elements(renamings.size() + max_count);
}

}  // namespace oasolve

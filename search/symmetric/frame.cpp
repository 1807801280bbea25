#include "search/symmetric/frame.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "oa/construct/hadamard/orders.hpp"
#include "search/symmetric/random_group.hpp"

namespace oasolve::symmetric {
namespace {

constexpr int max_drawn_order = 400;

std::vector<int> falling_levels(const Goal& goal) {
  std::vector<int> levels = goal.levels;
  std::sort(levels.begin(), levels.end(), std::greater<>());
  return levels;
}

/// Whether the first column could number the rows of a developed scheme.
bool has_row_column(const Goal& goal, const std::vector<int>& levels) {
  return goal.strength == 2 && levels[0] * levels[1] == goal.runs;
}

/// Whether the other columns, or else all, could be a developed scheme.
bool suits_scheme(const Goal& goal, const std::vector<int>& levels) {
  return levels.size() > 2 && levels[1] == levels.back() && levels[1] > 2 &&
         (levels[0] == levels[1] || has_row_column(goal, levels));
}

/// Orders of cyclic groups that have long orbits on the runs, on the levels of the first column, or on the columns.
std::vector<int> order_hints(const Goal& goal, const std::vector<int>& levels) {
  const int cell = goal.runs / levels[0];
  const int columns = static_cast<int>(std::count(levels.begin(), levels.end(), levels.back()));
  return {goal.runs, goal.runs, levels[0], levels[0] - 1, levels[0] - 2, cell,
          cell - 1,  cell - 2,  columns,   columns - 1,   columns + 1,   columns + 2};
}

/// A frame with only its group and its core.
std::optional<Frame> draw_group_and_core(const Goal& goal, const std::vector<int>& levels, int size_class,
                                         RandomGenerator& random, std::int64_t& work) {
  Frame frame;
  frame.shifts = goal.scheme || (suits_scheme(goal, levels) && !random.one_in(levels[0] == levels[1] ? 2 : 8));
  const GroupTable normal = frame.shifts ? level_group(levels.back()) : GroupTable();
  const bool has_core = !frame.shifts && random.one_in(levels.size() > 2 && levels[2] > 2 ? 3 : 12);

  constexpr std::array<std::pair<int, int>, size_classes> ranges{{{2, 6}, {6, 14}, {14, 36}, {36, 160}}};
  auto [min_order, max_order] = size_class == 0 && random.one_in(30) ? std::pair(1, 1) : ranges[size_class];
  min_order = std::max(min_order * normal.order, goal.min_order);
  max_order = std::min({max_order * normal.order, goal.max_order, max_drawn_order, 3 * goal.runs});
  if (min_order > max_order) {
    if (goal.min_order == 1 && goal.max_order == max_group_order) return std::nullopt;
    min_order = goal.min_order;
    max_order = goal.max_order;
  }
  std::optional<GroupTable> table = draw_group(normal, min_order, max_order, order_hints(goal, levels), random);
  work += 100 * max_order;
  if (!table) return std::nullopt;
  frame.group = std::make_shared<FiniteGroup>(std::move(*table));
  const FiniteGroup& group = *frame.group;
  work += group.work() + group.order * group.order;

  frame.core = &group.trivial();
  if (frame.shifts) {
    frame.core = group.find(~std::bitset<max_group_order>() >> (max_group_order - normal.order));
  } else if (has_core && goal.runs % group.order == 0 && random.one_in(2)) {
    frame.core = &group.whole();
  } else if (has_core) {
    int count = 0;
    for (const Subgroup* subgroup : group.whole().below) {
      if (subgroup->order() == 1 || goal.runs % subgroup->order() != 0 || !group.is_normal(*subgroup)) continue;
      if (random.one_in(++count)) frame.core = subgroup;
    }
  }
  if (frame.core == nullptr) return std::nullopt;
  return frame;
}

/// Lets the group permute the levels of each first column at random. That permutes the cells of their full factorial,
/// and the stabiliser of a cell then gets a random action on the runs of that cell.
bool draw_runs(Frame& frame, int runs, std::span<const int> first_levels, RandomGenerator& random) {
  const FiniteGroup& group = *frame.group;
  const int long_percent = random.one_in(2) ? 90 : 60;
  std::vector<Action> level_actions;
  int cells = 1;
  for (const int levels : first_levels) {
    Action& action = level_actions.emplace_back(group.order);
    const int percent = random.one_in(4) ? 0 : long_percent;
    for (const Subgroup* stabiliser : draw_stabilisers(group.whole(), levels, group.trivial(), percent, random)) {
      action.add_orbit(group, group.whole(), *stabiliser);
    }
    cells *= levels;
  }
  const auto image_of = [&](int element, int cell) {
    int image = 0;
    int place = 1;
    for (const Action& action : level_actions) {
      image += place * action(element, cell / place % action.points());
      place *= action.points();
    }
    return image;
  };

  std::vector<int> cell_of_run;
  std::vector<bool> done(cells);
  for (int cell = 0; cell < cells; ++cell) {
    if (done[cell]) continue;
    std::bitset<max_group_order> members;
    for (int element = 0; element < group.order; ++element) {
      const int image = image_of(element, cell);
      done[image] = true;
      members[element] = image == cell;
    }
    const Subgroup* of_cell = group.find(members);
    if (of_cell == nullptr) return false;
    const auto stabilisers = draw_stabilisers(*of_cell, runs / cells, *frame.core, long_percent, random);
    if (stabilisers.empty()) return false;
    for (const Subgroup* stabiliser : stabilisers) {
      for (const int element : frame.action.add_orbit(group, group.whole(), *stabiliser)) {
        cell_of_run.push_back(image_of(element, cell));
      }
    }
  }
  for (const int levels : first_levels) {
    std::vector<Level> entries(runs);
    for (int run = 0; run < runs; ++run) {
      entries[run] = cell_of_run[run] % levels;
      cell_of_run[run] /= levels;
    }
    frame.columns.append_entries(levels, entries);
  }
  return true;
}

/// Adds the column whose levels are the orbits of the core.
void add_row_column(Frame& frame) {
  const int runs = frame.columns.runs();
  std::vector<Level> entries(runs);
  std::vector<bool> done(runs);
  int rows = 0;
  for (int run = 0; run < runs; ++run) {
    if (done[run]) continue;
    for (const int element : frame.core->elements) {
      entries[frame.action(element, run)] = rows;
      done[frame.action(element, run)] = true;
    }
    ++rows;
  }
  frame.columns.append_entries(rows, entries);
}

/// For each element but the identity, the runs that it fixes.
std::vector<int> fixed_runs(const Frame& frame) {
  std::vector<int> fixed(frame.group->order);
  for (int run = 0; run < frame.action.points(); ++run) {
    for (int element = 1; element < frame.group->order; ++element) fixed[element] += frame.action(element, run) == run;
  }
  return fixed;
}

/// From the fixed runs and the fixed levels of the elements of each subgroup.
std::uint64_t kind_of(const Frame& frame, const std::vector<int>& fixed) {
  const FiniteGroup& group = *frame.group;
  std::vector<std::uint64_t> of_element(fixed.begin(), fixed.end());
  for (int column = 0; column < frame.columns.columns(); ++column) {
    const std::vector<Level> entries = frame.columns.entries(column);
    std::vector<int> run_at(frame.columns.levels(column));
    for (int run = 0; run < frame.columns.runs(); ++run) run_at[entries[run]] = run;
    for (int element = 0; element < group.order; ++element) {
      of_element[element] = scramble(of_element[element]);
      for (const int run : run_at) of_element[element] += entries[frame.action(element, run)] == entries[run];
    }
  }
  for (int element = 0; element < group.order; ++element) {
    of_element[element] = scramble(2 * of_element[element] + frame.core->members[element]);
  }
  std::uint64_t kind = frame.shifts;
  for (const Subgroup* subgroup : group.whole().below) {
    std::uint64_t sum = subgroup->below.size();
    for (const int element : subgroup->elements) sum += of_element[element];
    kind += scramble(sum);
  }
  return kind;
}

/// For one column of p or 2p levels beside two-level ones, with p odd: each row of a Hadamard matrix p times, and Z_p
/// to rotate the copies. Some columns of the matrix are left out, which makes room for more that Z_p moves.
std::optional<Frame> draw_repeated_hadamard(const Goal& goal, const std::vector<int>& levels, RandomGenerator& random) {
  const int copies = levels[0] % 2 == 0 ? levels[0] / 2 : levels[0];
  const int rows = goal.runs / copies;
  if (goal.strength != 2 || levels[1] != 2 || copies % 2 == 0 || copies < std::max(3, goal.min_order) ||
      copies > goal.max_order || rows < 8 || !has_hadamard_matrix(rows)) {
    return std::nullopt;
  }
  const auto group = std::make_shared<FiniteGroup>(level_group(copies));
  Frame frame{group, Action(copies), Array(goal.runs), &group->trivial()};
  std::vector<int> shift_of_run;
  for (int row = 0; row < rows; ++row) {
    for (const int shift : frame.action.add_orbit(*group, group->whole(), group->trivial())) {
      shift_of_run.push_back(shift);
    }
  }
  const Array matrix = hadamard_matrix(rows).saturated();
  std::vector<int> chosen(rows - 1);
  std::iota(chosen.begin(), chosen.end(), 0);
  random.shuffle(chosen);
  const auto append = [&](int count, auto entry) {
    std::vector<Level> entries(goal.runs);
    for (int run = 0; run < goal.runs; ++run) entries[run] = entry(run);
    frame.columns.append_entries(count, entries);
  };
  append(levels[0], [&](int run) {
    return shift_of_run[run] + (levels[0] > copies ? copies * matrix.at(run / copies, chosen.back()) : 0);
  });
  if (levels[0] > copies) chosen.pop_back();
  chosen.resize(std::min(levels.size() - 1, chosen.size() - random.below(random.one_in(2) ? 4 : rows / 2)));
  for (const int column : chosen) append(2, [&](int run) { return matrix.at(run / copies, column); });
  frame.kind = 4 * chosen.size() + random.below(4);
  return frame;
}

}  // namespace

ColumnCounts counts_of(const std::vector<int>& levels) {
  ColumnCounts counts;
  for (const int count : levels) ++counts[count];
  return counts;
}

Frame given_frame(const Goal& goal) {
  auto [table, action] = Action::generated_by(goal.generators, goal.runs);
  const auto group = std::make_shared<FiniteGroup>(std::move(table));
  return {group, std::move(action), Array(goal.runs), &group->trivial()};
}

std::optional<Frame> draw_frame(const Goal& goal, int size_class, const Frame* model, RandomGenerator& random,
                                std::int64_t& work) {
  const std::vector<int> levels = falling_levels(goal);
  if (!goal.scheme && levels.size() > 1 && size_class == 0 && random.one_in(20)) {
    work += 2 * goal.runs * goal.runs;
    return draw_repeated_hadamard(goal, levels, random);
  }
  std::optional<Frame> frame = model != nullptr ? Frame{model->group, Action(), Array(), model->core, model->shifts}
                                                : draw_group_and_core(goal, levels, size_class, random, work);
  if (!frame) return std::nullopt;

  for (int tries = 0; tries < 4; ++tries) {
    // A first column is mapped to itself, so with others of its kind there are also frames without one.
    int first = levels.size() > 1 && levels[0] == levels[1] && random.one_in(2) ? 0 : 1;
    while (first > 0 && first < goal.strength && levels[first] > 2 && random.one_in(2)) ++first;
    frame->action = Action(frame->group->order);
    frame->columns = Array(goal.runs);
    work += 2000 + 2 * goal.runs * frame->group->order;
    if (!draw_runs(*frame, goal.runs, std::span(levels).first(frame->shifts ? 0 : first), random)) continue;
    const std::vector<int> fixed = fixed_runs(*frame);
    if (*std::max_element(fixed.begin(), fixed.end()) * (random.one_in(4) ? 2 : 3) > goal.runs) continue;
    if (frame->shifts && !goal.scheme && has_row_column(goal, levels)) add_row_column(*frame);
    frame->kind = kind_of(*frame, fixed);
    return frame;
  }
  return std::nullopt;
}

std::vector<const Subgroup*> draw_stabilisers(const Subgroup& acting, int points, const Subgroup& free,
                                              int long_percent, RandomGenerator& random) {
  std::vector<const Subgroup*> choices;
  for (const Subgroup* subgroup : acting.below) {
    if (acting.order() <= points * subgroup->order() && !subgroup->meets(free)) choices.push_back(subgroup);
  }
  const bool repeats = random.one_in(3);
  std::vector<const Subgroup*> stabilisers;
  while (points > 0) {
    std::erase_if(choices, [&](const Subgroup* subgroup) { return acting.order() > points * subgroup->order(); });
    if (choices.empty()) return {};
    const Subgroup* chosen = choices[random.below(choices.size())];
    if (random.below(100) < long_percent) {
      int ties = 0;
      for (const Subgroup* other : choices) {
        if (other->order() < chosen->order()) ties = 0;
        if (other->order() <= chosen->order() && random.one_in(++ties)) chosen = other;
      }
    }
    const int length = acting.order() / chosen->order();
    const int copies = repeats ? points / length : 1;
    stabilisers.insert(stabilisers.end(), copies, chosen);
    points -= copies * length;
  }
  return stabilisers;
}

}  // namespace oasolve::symmetric

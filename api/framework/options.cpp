#include "api/framework/options.hpp"

#include <algorithm>

#include "oa/run_bounds.hpp"
#include "oa/text/spelling.hpp"
#include "oasolve/detail/exact.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

/// An open-ended list goes on to `size.columns`, if that is given.
std::vector<int> given_levels(const Size& size) {
  std::vector<int> levels = size.levels.empty() ? std::vector{2} : size.levels;
  if (size.open_ended && size.columns > std::ssize(levels) && size.columns <= most_solver_columns) {
    levels.resize(size.columns, int{levels.back()});
  }
  return levels;
}

/// With more and more columns like the last, until there is no array by Rao's bound. If the runs are no multiple of
/// what those need, the series ends with the last column that fits.
Family open_series(int runs, int strength, std::vector<int> levels) {
  if (strength == 1) refuse("at strength 1 a column may repeat, so the series never ends; give `columns`");
  if (strength >= std::ssize(levels) && strength < most_solver_columns) levels.resize(strength + 1, int{levels.back()});
  Family family = Family::make(runs, strength, levels);
  while (rao_bound(levels, strength) <= runs) {
    levels.push_back(levels.back());
    if (runs % run_step(levels, strength) != 0) return family;
    family.levels = levels;
  }
  family.open_ended = true;
  return family;
}

void warn_of_near_miss(const Family& family, const std::optional<GwpLimits>& limits, const Call& call) {
  if (!limits || !limits->narrowly_excluded) return;
  const std::int64_t scaled = *limits->narrowly_excluded;
  const int squared_runs = family.runs * family.runs;
  call.note(
      "warning: the bound excludes A{0} = {1}/{2} = {3}, which can occur and may be printed as the value that you "
      "gave; to keep it, write `bound=A{0}={1}/{2}`",
      limits->order, scaled, squared_runs, decimal(Rational(scaled) / squared_runs, 6));
}

Registry with_choices(Registry registry, const SolverOptions& solver) {
  for (const std::string& name : solver.propagator) registry.use_propagator(name);
  if (!solver.brancher.empty()) registry.use_brancher(solver.brancher);
  return registry;
}

/// A choice that would change nothing is refused, or a comparison would measure the same thing twice.
void refuse_idle_choices(const Family& family, const Registry& registry, const SolverOptions& solver,
                         std::vector<std::string> texts) {
  if (!solver.solver.empty() && (!solver.propagator.empty() || !solver.brancher.empty() ||
                                 !(solver.orthogonality.empty() || solver.orthogonality == "auto"))) {
    refuse("`solver` replaces Gecode; leave it out, or leave out `propagator`, `brancher` and `orthogonality`");
  }
  const auto forces_lattice = [&](const std::string& text) {
    return registry.entry_for(text).always_in_force && registry.make(family, text)->lattice_use() == LatticeUse::always;
  };
  if (!solver.brancher.empty() && std::any_of(texts.begin(), texts.end(), forces_lattice)) {
    refuse("the lattice works only with its own brancher; leave out `brancher` or `orthogonality`");
  }
  texts.emplace_back(orthogonality_name);
  for (const Registry::Propagator& propagator : registry.propagators()) {
    const auto served = [&](const std::string& text) {
      const Registry::Entry& entry = registry.entry_for(text);
      return propagator.constraint.empty() ? !entry.always_in_force : entry.name == propagator.constraint;
    };
    const bool chosen = std::count(solver.propagator.begin(), solver.propagator.end(), propagator.name) > 0;
    if (!chosen || std::any_of(texts.begin(), texts.end(), served)) continue;
    refuse("the propagator {} is for {}; add that with `constraint`", propagator.name,
           propagator.constraint.empty() ? "a constraint beside orthogonality" : propagator.constraint);
  }
}

}  // namespace

void set_levels(Size& size, std::string_view text) {
  const std::string_view last_term = io::trimmed(text.substr(text.rfind(',') + 1));
  size.open_ended = last_term.size() > 1 && last_term.find('^') == last_term.size() - 1;
  size.levels = parse_levels(size.open_ended ? text.substr(0, text.rfind('^')) : text);
}

std::string series_text(std::span<const int> levels) {
  const int last = levels.back();
  while (!levels.empty() && levels.back() == last) levels = levels.first(levels.size() - 1);
  return levels.empty() ? std::to_string(last) : fmt::format("{},{}^", levels_text(levels), last);
}

Family family_of(const Size& size) {
  if (size.runs == 0) refuse("`runs` is required, such as `runs=20`");
  const int strength = size.strength.value_or(2);
  std::vector<int> levels = given_levels(size);
  if (size.open_ended && size.columns == 0 && levels.size() > 1)
    return open_series(size.runs, strength, std::move(levels));
  return Family::make(size.runs, strength, std::move(levels), size.columns);
}

Family one_size_of(const Size& size) {
  Family family = family_of(size);
  if (family.open_ended || (size.open_ended && size.columns == 0)) {
    refuse("give the number of columns with `columns`, or the levels of each with `levels`, such as 3^7,2");
  }
  return family;
}

Family series_of(Size size, const ConstraintOptions& constraints) {
  if (!constraints.bound.empty() && size.columns == 0 && (size.open_ended || size.levels.size() <= 1))
    size.columns = constraints.at;
  Family family = family_of(size);
  if (family.columns() == family.strength) {
    refuse("the only array of strength {0} with {0} columns is the full factorial; ask for at least {1} columns",
           family.strength, family.strength + 1);
  }
  return family;
}

std::vector<int> all_levels_of(const Size& size) {
  std::vector<int> levels = given_levels(size);
  const int columns = size.columns == 0 ? static_cast<int>(levels.size()) : size.columns;
  if (size.columns == 0 && (size.open_ended || levels.size() == 1)) {
    refuse("say how many columns have {0} levels, as in `levels={0}^4` or `levels={0}` `columns=4`", levels.back());
  }
  if (columns < 1 || columns > most_solver_columns)
    refuse("give 1 to {} columns, not {}", most_solver_columns, columns);
  if (levels.size() > 1 && columns > std::ssize(levels)) {
    refuse("the levels {} describe {} columns, not {}; lengthen the list or lower `columns`", levels_text(levels),
           levels.size(), columns);
  }
  for (const int count : levels) {
    if (count < 2 || count > most_levels) refuse("a column has 2 to {} levels, not {}", most_levels, count);
  }
  levels.resize(columns, int{levels.front()});
  return levels;
}

std::vector<std::string> constraint_texts(const ConstraintOptions& constraints, const SolverOptions& solver) {
  std::vector<std::string> texts;
  if (!solver.orthogonality.empty()) texts.push_back("orthogonality=" + solver.orthogonality);
  if (constraints.min_j) texts.emplace_back("min-j");
  if (!constraints.bound.empty() && constraints.at == 0) {
    refuse("`bound` needs `at`, the number of columns at which it holds: `bound=A4=13.75` `at=10`");
  }
  if (constraints.bound.empty() && constraints.at != 0) {
    refuse("`at` says where a `bound` holds; give the bound, or use `columns` for the number of columns");
  }
  if (constraints.at != 0) texts.push_back(fmt::format("bound={}@{}", constraints.bound, constraints.at));
  texts.insert(texts.end(), constraints.constraint.begin(), constraints.constraint.end());
  return texts;
}

Problem problem_of(const Family& family, const ConstraintOptions& constraints, const SolverOptions& solver,
                   const Call& call) {
  const std::vector<std::string> texts = constraint_texts(constraints, solver);
  const SolverSetup setup = setup_of(solver, call);
  refuse_idle_choices(family, call.registry(), solver, texts);
  Problem made(family, with_choices(call.registry(), solver), texts, setup);
  warn_of_near_miss(family, gwp_limits(made.others()), call);
  return made;
}

Criterion criterion_of(const std::string& name, std::span<const int> levels) {
  Criterion criterion = name.empty() ? Criterion() : Criterion::parse(name, "criterion");
  if (const std::optional<std::string> term = criterion.unfit_term(levels)) {
    refuse("`criterion={}` is for two-level columns only; try `criterion=resolution`", *term);
  }
  return criterion;
}

SolverSetup setup_of(const SolverOptions& solver, const Call& call) {
  SolverSetup setup{.symmetry = solver.symmetry, .reuse = solver.reuse};
  if (!solver.solver.empty()) setup.solver = call.registry().solver(solver.solver).make;
  setup.use(with_choices(call.registry(), solver), constraint_texts({}, solver));
  return setup;
}

}  // namespace oasolve

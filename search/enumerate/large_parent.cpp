#include "search/enumerate/large_parent.hpp"

#include "cp/gecode_solver.hpp"
#include "cp/prefix_classes.hpp"
#include "cp/solver_choice.hpp"
#include "oa/stopwatch.hpp"
#include "search/normal_forms.hpp"
#include "symmetry/columns/column_orbits.hpp"

namespace oasolve {
namespace {

/// The orbits of this many columns are listed at a time.
constexpr std::size_t columns_per_listing = 1024;

/// In the order of the runs.
bool comes_before(Column a, Column b, std::size_t words) {
  for (std::size_t word = 0; word < words; ++word) {
    Word differing = 0;
    for (std::size_t at = word; at < a.size(); at += words) differing |= a[at] ^ b[at];
    if (differing == 0) continue;
    const Word run = differing & -differing;
    for (std::size_t at = a.size() + word - words;; at -= words) {
      if (((a[at] | b[at]) & run) != 0) return (b[at] & run) != 0;
    }
  }
  return false;
}

std::vector<int> canonical_runs(const Array& array, const Stop& stop) {
  return ArraySymmetry(array, standard_colouring(array), Labelling::canonical, &stop).canonical().runs;
}

void append(ColumnList& list, const ColumnList& more) {
  std::ranges::copy(more.packed(), list.extend(more.size()).begin());
}

}  // namespace

LargeParent::LargeParent(const Expander& expander, const Array& parent, Pieces& pieces, bool shared, const Stop& stop)
    : expander_(expander),
      parent_(parent),
      pieces_(pieces),
      shared_(shared),
      stop_(stop),
      group_(ArraySymmetry(parent, standard_colouring(parent), Labelling::none, &stop)),
      listing_(pieces.listing),
      reserved_words_(pieces.gathered.packed().size()) {
  if (!pieces.classified) return;
  for (const Piece& piece : pieces.pending) {
    if (!piece.prefix.empty()) claim(prefixes_, PrefixClass(parent, piece.prefix, stop).form);
  }
  canonical_runs_ = canonical_runs(parent, stop);
  for (std::size_t i = 0; i < pieces.known.size(); ++i) claim_child(form_with(pieces.known[i]));
}

LargeParent::Outcome LargeParent::solve(const Prefix& prefix) {
  const Stopwatch stopwatch;
  const EnumerationRequest& request = expander_.request();
  const int levels = pieces_.gathered.levels();
  const bool listing = listing_;
  const Problem& problem = listing ? expander_.source(shared_).hereditary() : expander_.source(shared_).problem();
  Outcome outcome{.longer = {}, .columns = ColumnList(parent_.runs(), levels), .gather = shared_, .work = {}};
  Parent parent(parent_, levels, &group_, outcome.work, stop_);

  std::vector<Permutation> h;
  if (problem.setup().symmetry != SymmetryBreaking::none) {
    h = pieces_.classified && !prefix.empty() ? PrefixClass(parent_, prefix, stop_).generators : group_.h.generators();
  }
  const auto solver = make_gecode_solver(problem, parent_, levels, outcome.work.solver);
  const SolveLimit limit = std::ssize(prefix) == parent_.runs() ? SolveLimit() : request.pieces.piece;
  const auto take = [&](Column column) {
    add_normal_form(parent, column, outcome.columns);
    return limit.has_room(outcome.columns);
  };
  const auto solve_until = [&](const Stop& stop) { return solver->solve_from(prefix, h, stop, take); };
  if (!prefix.empty() && limit.attempt(stop_, solve_until)) {
    outcome.columns.sort_unique();
    if (!listing && !request.audit) expander_.rule().score().keep_highest(parent_, outcome.columns);
    pieces_.classified ? keep_unclaimed(parent, outcome.columns) : keep_least(parent, prefix, outcome.columns);
    if (listing && !reserve_in_list(outcome.columns)) listing_ = false;
    outcome.gather = shared_ || listing_;
  } else {
    outcome.columns.truncate(0);
    const std::size_t wanted = pieces_.classified ? request.pieces.classified_prefixes : request.pieces.prefixes;
    outcome.longer = solver->longer_prefixes(prefix, h, wanted, stop_);
    if (pieces_.classified) {
      outcome.work.nauty_calls += outcome.longer.size();
      std::erase_if(outcome.longer,
                    [&](const Prefix& longer) { return !claim(prefixes_, PrefixClass(parent_, longer, stop_).form); });
    }
  }
  outcome.work.seconds = stopwatch.seconds();
  return outcome;
}

std::vector<LargeParent::Place> LargeParent::finish(Place piece, const Outcome& outcome, double& weight) {
  const std::lock_guard lock(mutex_);
  std::vector<Place> places;
  places.reserve(outcome.longer.size());
  for (const Prefix& prefix : outcome.longer) {
    places.push_back(
        pieces_.pending.insert(piece, {prefix, piece->weight / static_cast<double>(outcome.longer.size())}));
  }
  if (outcome.gather) append(pieces_.gathered, outcome.columns);
  if (pieces_.classified) append(pieces_.known, outcome.columns);
  if (places.empty()) weight -= outcome.gather ? piece->weight / 2 : piece->weight;
  pieces_.listing = listing_;
  pieces_.pending.erase(piece);
  return places;
}

bool LargeParent::claim(std::set<Form>& forms, Form form) {
  const std::lock_guard lock(mutex_);
  return forms.insert(std::move(form)).second;
}

LargeParent::MarkedForm LargeParent::form_with(Column column) const {
  stop_.throw_if_requested();
  Array child = parent_;
  child.append(pieces_.gathered.levels(), column);
  const Relabelling canonical =
      ArraySymmetry(child, colouring_with_last_marked(child), Labelling::canonical, &stop_).canonical();
  const auto marked = std::ranges::find(canonical.columns, parent_.columns()) - canonical.columns.begin();
  return {relabel(child, canonical), static_cast<int>(marked)};
}

bool LargeParent::claim_child(const MarkedForm& form) {
  return claim(children_, {form.array.packed().begin(), form.array.packed().end()});
}

/// Each orbit's column is taken from its canonical form, so that it does not matter which piece found it.
void LargeParent::keep_unclaimed(Parent& parent, ColumnList& columns) {
  ColumnList kept(columns.runs(), columns.levels());
  std::vector<Level> entries(columns.runs());
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const MarkedForm form = form_with(columns[i]);
    if (!claim_child(form)) continue;
    const std::vector<int> runs = canonical_runs(form.array.without(form.marked), stop_);
    for (int at = 0; at < columns.runs(); ++at) {
      entries[canonical_runs_[at]] = static_cast<Level>(form.array.at(runs[at], form.marked));
    }
    const std::span<Word> column = kept.extend(1);
    pack(entries, column);
    parent.forms().normalise(column);
  }
  parent.work().nauty_calls += columns.size() + kept.size();
  columns = std::move(kept);
}

/// Leaves the least columns of the orbits, where they start with the prefix.
void LargeParent::keep_least(Parent& parent, const Prefix& prefix, ColumnList& columns) const {
  ColumnList kept(columns.runs(), columns.levels());
  std::vector<Level> entries(columns.runs());
  const auto earlier = [words = parent_.words()](Column a, Column b) { return comes_before(a, b, words); };
  for (std::size_t first = 0; first < columns.size(); first += columns_per_listing) {
    ColumnList some;
    some.borrow(columns, first);
    some.truncate(std::min(some.size(), columns_per_listing));
    const ColumnOrbits orbits = orbits_of(some, parent.forms(), group_.h, SIZE_MAX / 2, stop_).value();
    for (std::size_t member = 0; const std::size_t size : orbits.sizes) {
      Column least = orbits.members[member];
      for (const std::size_t end = member + size; member < end; ++member) {
        least = std::min(least, orbits.members[member], earlier);
      }
      unpack(least, entries);
      if (std::equal(prefix.begin(), prefix.end(), entries.begin())) kept.push_back(least);
    }
  }
  kept.sort_unique();
  columns = std::move(kept);
}

bool LargeParent::reserve_in_list(const ColumnList& columns) {
  const std::size_t words = reserved_words_ += columns.packed().size();
  return static_cast<double>(words) * group_.order <= ColumnSource::max_list_words;
}

}  // namespace oasolve

// Isomorphism pruning and orbital fixing (Margot 2002; Ostrowski, Linderoth, Rossi and Smriglio 2011), as one rule in
// the order of branching (van Doornmalen and Hojny 2024).
//
// Up to swaps of equal runs, a column is a table of counts: how often each level occurs in each set of equal runs.
// H permutes the sets, and a renaming permutes the levels. Read set by set, the greatest table of an orbit belongs to
// its least column, and that column obeys ColumnOrder. So the rule is: no image has a greater table than the column.
//
// All symmetries that agree on the first sets and names make images that begin alike, and share one comparison. It
// moves on while the counts are equal, and splits where its symmetries part. It ends when the column's count is
// greater. Until then it demands that this count be no less than the image's, which is orbital fixing under the
// stabiliser of the counts so far. Each demand holds for the least column by itself, so any comparison may be left out.

#include "cp/branchers/orbit_leader.hpp"

#include <algorithm>
#include <memory>

#include "oasolve/mask_propagator.hpp"

namespace oasolve {
namespace {

std::vector<int> number_sets(const ColumnOrder& order, int runs) {
  std::vector<int> set_of(runs);
  for (int run = 1; run < runs; ++run) set_of[run] = set_of[run - 1] + (order.repeats(run) ? 0 : 1);
  return set_of;
}

std::vector<int> starts_of_sets(const std::vector<int>& set_of) {
  std::vector<int> starts(set_of.back() + 2);
  for (int run = 0; const int set : set_of) starts[set + 1] = ++run;
  return starts;
}

Group acting_on_sets(std::span<const Permutation> h, const std::vector<int>& set_of) {
  std::vector<Permutation> generators(h.size(), Permutation(set_of.back() + 1));
  for (std::size_t i = 0; i < h.size(); ++i) {
    for (std::size_t run = 0; run < set_of.size(); ++run) generators[i][set_of[run]] = set_of[h[i][run]];
  }
  return Group(std::move(generators));
}

/// From 4 MB to 32 MB.
std::size_t max_stored_images(std::size_t width) { return std::clamp<std::size_t>(width / 4096, 1, 8) << 20; }

/// Whether the run may have one of the levels from `first` up to but without `end`.
bool may_have(const PartialColumn& column, int run, int first, int end) {
  while (first < end && !column.run_may(run, first)) ++first;
  return first < end;
}

bool is_open(const PartialColumn& column, int run) {
  return (column.open(run / word_bits) >> run % word_bits & 1) != 0;
}

}  // namespace

/// Holds the open comparisons of one space.
class OrbitLeader::Propagator final : public MaskPropagator<Propagator> {
 public:
  Propagator(ColumnSpace& space, OrbitLeader& leader) : MaskPropagator(space), leader_(&leader), home_(&space) {}

  Propagator(Gecode::Space& home, Propagator& other)
      : MaskPropagator(home, other), leader_(other.leader_), home_(&home), started_(other.started_) {
    keep(other.open_);
  }

  bool prune(PartialColumn& column) {
    if (started_ && open_.empty()) return true;
    leader_->open_.assign(open_.begin(), open_.end());
    if (!started_) {
      Comparison first;
      leader_->branch_on_cosets(first);
      leader_->open_.push_back(first);
      started_ = true;
    }
    if (!leader_->prune(column)) return false;
    keep(leader_->open_);
    return true;
  }

 private:
  void keep(std::span<const Comparison> open) {
    Comparison* memory = open_.data();
    if (open.size() > open_.size()) memory = static_cast<Comparison*>(home_->ralloc(open.size_bytes()));
    std::uninitialized_copy(open.begin(), open.end(), memory);
    open_ = {memory, open.size()};
  }

  OrbitLeader* leader_;
  Gecode::Space* home_;
  bool started_ = false;
  std::span<Comparison> open_;
};

OrbitLeader::OrbitLeader(const ColumnOrder& order, int runs, int levels, std::span<const Permutation> h,
                         std::size_t width)
    : levels_(levels),
      width_(width),
      set_of_(number_sets(order, runs)),
      starts_(starts_of_sets(set_of_)),
      cosets_(acting_on_sets(h, set_of_), sets(), max_stored_images(width)),
      counts_(static_cast<std::size_t>(sets()) * levels),
      counted_(2 * static_cast<std::size_t>(levels) * words_for(runs)) {}

void OrbitLeader::post(ColumnSpace& space) {
  if (!space.failed()) new (space) Propagator(space, *this);
}

bool OrbitLeader::prune(PartialColumn& column) {
  recount(column);
  for (int before = -1; before != column.changes();) {
    before = column.changes();
    std::size_t kept = 0;
    // The list grows on the way.
    for (std::size_t next = 0; next < open_.size(); ++next) {
      Comparison comparison = open_[next];
      const Count own = counts_[comparison.own];
      const Count other = counts_[comparison.other];
      const bool idle = other.min <= own.min && own.min <= other.max && other.max <= own.max && other.min < own.max &&
                        comparison.own != comparison.other;
      const Outcome outcome = idle ? Outcome::waits : advance(comparison, column);
      if (outcome == Outcome::fails) return false;
      if (outcome == Outcome::waits) open_[kept++] = comparison;
    }
    open_.resize(kept);
  }
  return true;
}

void OrbitLeader::recount(const PartialColumn& column) {
  Word* counted = counted_.data();
  for (int level = 0; level < levels_; ++level) {
    for (int word = 0; word < column.words(); ++word) {
      const auto update = [&](Word now, int Count::*bound) {
        for_each_bit(now ^ *counted, [&](int bit) {
          counts_[set_of_[word * word_bits + bit] * levels_ + level].*bound += (now >> bit & 1) != 0 ? 1 : -1;
        });
        *counted++ = now;
      };
      update(column.has(level, word), &Count::min);
      update(column.may(level, word), &Count::max);
    }
  }
}

/// Moves the comparison on as far as the column is known.
OrbitLeader::Outcome OrbitLeader::advance(Comparison& comparison, PartialColumn& column) {
  while (true) {
    const int set = comparison.set;
    const int name = comparison.name;
    const int source = cosets_.image(comparison.coset, set);
    const int last_run = starts_[set + 1] - 1;  // It has the highest level of the set.
    comparison.own = comparison.other = set * levels_ + name;
    if (name < comparison.named) {
      const int level = name < max_names ? comparison.level_named[name] : name;
      comparison.other = source * levels_ + level;
      const Count& own = counts_[comparison.own];
      const Count& other = counts_[comparison.other];
      while (&own != &other && (own.max != other.min || own.min != other.max)) {
        if (own.min > other.max) return Outcome::settled;
        if (own.max < other.min) return Outcome::fails;
        const int before = column.changes();
        if (own.min < other.min && !raise(set, name, other.min, column)) return Outcome::fails;
        if (other.max > own.max && !lower(source, level, own.max, column)) return Outcome::fails;
        if (column.changes() == before) return Outcome::waits;
        recount(column);
      }
      // The last name has what the others leave, and so have all names after that of the last run.
      if (++comparison.name < levels_ - 1 && !column.run_has(last_run, name)) continue;
    } else if (may_have(column, last_run, name, levels_)) {
      // Giving the name sooner would only multiply the comparisons.
      if (may_have(column, last_run, 0, name)) return Outcome::waits;
      if (last_run == starts_[set] && is_open(column, starts_[source])) return Outcome::waits;
      branch_on_levels(comparison, source);
      return Outcome::settled;
    }
    if (++comparison.set == sets()) return Outcome::settled;
    comparison.name = 0;
    branch_on_cosets(comparison);
  }
}

/// At the start of a set: goes on with the first coset, and lists the others.
void OrbitLeader::branch_on_cosets(Comparison& comparison) {
  const CosetTree::Nodes children = cosets_.children(comparison.coset, comparison.set);
  comparison.own = comparison.other = 0;
  if (children.first + 1 < children.end && has_room(comparison)) {
    for (comparison.coset = children.first + 1; comparison.coset < children.end; ++comparison.coset) {
      open_.push_back(comparison);
    }
  }
  comparison.coset = children.first;
}

/// Lists a comparison for each level that may get the next name.
void OrbitLeader::branch_on_levels(Comparison comparison, int source) {
  const bool all = has_room(comparison);
  const int name = comparison.name;
  const auto names = std::span(comparison.level_named).first(name + 1);
  const bool out_of_names = name + 1 == max_names && max_names < levels_ - 1;
  comparison.named = static_cast<Level>(out_of_names ? levels_ - 1 : name + 1);
  for (int level = 0; level < levels_; ++level) {
    names.back() = static_cast<Level>(level);
    if (counts_[source * levels_ + level].max == 0 || std::ranges::count(names, level) > 1) continue;
    if (out_of_names && std::ranges::max(names) >= max_names) continue;
    open_.push_back(comparison);
    if (!all) return;
  }
}

/// The identity always splits. That alone is orbital fixing under the stabiliser of each set so far.
bool OrbitLeader::has_room(const Comparison& from) const {
  if (open_.size() < width_) return true;
  for (int name = 0; name < std::min<int>(from.named, max_names); ++name) {
    if (from.level_named[name] != name) return false;
  }
  return cosets_.holds_identity(from.coset);
}

/// Narrows a sorted set in which at least `min` runs must have the level.
bool OrbitLeader::raise(int set, int level, int min, PartialColumn& column) const {
  const bool needs_all = counts_[set * levels_ + level].max == min;
  for (int run = starts_[set]; run < starts_[set + 1]; ++run) {
    const bool needed = level == 0 ? run < starts_[set] + min : needs_all && column.run_may(run, level);
    if (needed && !column.fix_run(run, level)) return false;
  }
  return true;
}

/// Narrows a sorted set in which at most `max` runs may have the level.
bool OrbitLeader::lower(int set, int level, int max, PartialColumn& column) const {
  const bool full = counts_[set * levels_ + level].min == max;
  for (int run = starts_[set]; run < starts_[set + 1]; ++run) {
    const bool spare = level == 0             ? run >= starts_[set] + max
                       : level == levels_ - 1 ? run < starts_[set + 1] - max
                                              : full && !column.run_has(run, level);
    if (spare && !column.forbid_run(run, level)) return false;
  }
  return true;
}

}  // namespace oasolve

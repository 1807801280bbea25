#include "search/parent.hpp"

#include "symmetry/columns/column_orbits.hpp"
#include "symmetry/signed_search.hpp"

namespace oasolve {
namespace {

/// Among more columns than this, two nearly always share a colour unless the runs' colours are all different.
constexpr std::size_t max_columns_to_colour = 16;

}  // namespace

bool separates_runs(const Array& array, const Colouring& colouring) {
  const int colours = colouring.distinct_runs > 0 ? colouring.distinct_runs : count_colours(colouring.runs);
  return colours == array.runs() || colours == array.runs() - popcount(repeating_runs(array));
}

const ColumnForms& Parent::forms() { return forms_ ? *forms_ : forms_.emplace(array_, new_levels_); }

const Colouring& Parent::colouring() {
  return colouring_ ? *colouring_ : colouring_.emplace(standard_colouring(array_));
}

const RunGroup& Parent::group() {
  if (group_ != nullptr) return *group_;
  if (separates_runs(array_, colouring())) return *(group_ = &own_group_.emplace());
  // A solver gets nauty's generators. For the orbits of a list any will do.
  if (auto found = whole_orbits_ ? find_signed_group(array_, colouring().runs) : std::nullopt) {
    own_group_.emplace().h = Group(std::move(found->generators));
    own_group_->order = found->order;
    return *(group_ = &*own_group_);
  }
  ++work_.nauty_calls;
  return *(group_ = &own_group_.emplace(ArraySymmetry(array_, colouring(), Labelling::none, &stop_)));
}

bool Parent::colours_tell_apart(const ColumnList& columns) {
  if (columns.size() <= 1) return true;
  if (columns.size() > max_columns_to_colour || separates_runs(array_, colouring())) return false;
  std::vector<Colour> colours(columns.size());
  for (std::size_t i = 0; i < colours.size(); ++i) {
    colours[i] = colour_of_column(columns[i], new_levels_, colouring().runs);
  }
  return count_colours(colours) == static_cast<int>(colours.size());
}

std::size_t Parent::affordable_members(const ColumnList& columns) const {
  constexpr std::size_t max_words = std::size_t{1} << 24;
  return std::max(2 * columns.size(), std::min(100 * columns.size() + 1000, max_words / columns.stride()));
}

std::vector<Parent::Sibling> Parent::one_of_each_orbit(const ColumnList& columns) {
  std::vector<Sibling> siblings;
  siblings.reserve(columns.size());
  const bool apart = group_ == nullptr && colours_tell_apart(columns);
  if (apart || group().h.trivial() || columns.size() <= 1) {
    const bool rigid = !apart && group().h.trivial();
    for (std::size_t place = 0; place < columns.size(); ++place) siblings.push_back({place, rigid});
    return siblings;
  }
  const RunGroup& known = group();
  // An invariant costs about as much as moving a column of one word once for each run.
  const double moves = known.order * static_cast<double>(known.h.generators().size() * (columns.stride() > 1 ? 8 : 1));
  const bool worth_listing = whole_orbits_ || moves <= 2 * array_.runs();
  if (const auto orbits =
          worth_listing ? orbits_of(columns, forms(), known.h, affordable_members(columns), stop_) : std::nullopt) {
    for (std::size_t i = 0; i < orbits->firsts.size(); ++i) {
      siblings.push_back({orbits->firsts[i], static_cast<double>(orbits->sizes[i]) == known.order});
    }
    return siblings;
  }
  for (const std::size_t place : firsts_of_orbits(columns, array_, forms(), known.h, known.order,
                                                  affordable_members(columns), work_.nauty_calls, stop_)) {
    siblings.push_back({place, false});
  }
  return siblings;
}

BigInt Parent::count_labelled(const ColumnList& columns) {
  const auto orbits = orbits_of(columns, forms(), group().h, affordable_members(columns), stop_);
  if (!orbits) return count_by_stabilisers(columns);
  BigInt count = 0;
  std::size_t first = 0;
  for (const std::size_t size : orbits->sizes) {
    count += forms().count_arrangements(orbits->members[first]) * size;
    first += size;
  }
  return count * factorial(new_levels_);
}

/// The parent's automorphisms and the changes of levels act together; an orbit is their number over the stabiliser.
BigInt Parent::count_by_stabilisers(const ColumnList& columns) {
  work_.nauty_calls += columns.size() + 1;
  const BigInt acting = ArraySymmetry(array_, colouring(), Labelling::none, &stop_).order() * factorial(new_levels_);
  BigInt count = 0;
  for (const BigInt& order : stabiliser_orders(columns, array_, stop_)) count += acting / order;
  return count;
}

}  // namespace oasolve

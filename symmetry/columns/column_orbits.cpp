#include "symmetry/columns/column_orbits.hpp"

#include <array>
#include <set>
#include <utility>

#include "symmetry/array_symmetry.hpp"

namespace oasolve {
namespace {

/// Keeps a list free of repeats, by open addressing on the places of its columns.
class ColumnSet {
 public:
  ColumnSet(ColumnList& list, std::size_t expected) : list_(list), slots_(std::bit_ceil(4 * expected + 4)) {}

  /// Adds the column to the list unless it is there.
  bool insert(Column column) {
    std::uint32_t& slot = slot_of(column);
    if (slot != 0) return false;
    list_.push_back(column);
    slot = static_cast<std::uint32_t>(list_.size());
    if (2 * list_.size() > slots_.size()) {
      slots_.assign(4 * slots_.size(), 0);
      for (std::uint32_t place = 0; place < list_.size(); ++place) slot_of(list_[place]) = place + 1;
    }
    return true;
  }

 private:
  std::uint32_t& slot_of(Column column) {
    for (std::size_t at = hash_words(column);; ++at) {
      std::uint32_t& slot = slots_[at & (slots_.size() - 1)];
      if (slot == 0) return slot;
      const Column there = list_[slot - 1];
      if (there[0] == column[0] && std::equal(column.begin() + 1, column.end(), there.begin() + 1)) return slot;
    }
  }

  ColumnList& list_;
  std::vector<std::uint32_t> slots_;  ///< A place plus one, or 0.
};

/// Moves the runs of columns. For masks of one word it has a table of the images of each four runs.
class RunPermuter {
 public:
  explicit RunPermuter(const Permutation& permutation) : permutation_(permutation) {
    if (permutation.size() > word_bits) return;
    fours_.resize((permutation.size() + 3) / 4);
    for (std::size_t run = 0; run < permutation.size(); ++run) {
      std::array<Word, 16>& images = fours_[run / 4];
      const std::size_t bit = std::size_t{1} << (run % 4);
      for (std::size_t below = 0; below < bit; ++below) {
        images[bit + below] = images[below] | Word{1} << permutation[run];
      }
    }
  }

  void move(Column column, std::vector<Word>& image) const {
    if (!fours_.empty()) {
      std::transform(column.begin(), column.end(), image.begin(), [&](Word runs) {
        Word moved = 0;
        for (const auto& images : fours_) moved |= images[std::exchange(runs, runs / 16) % 16];
        return moved;
      });
      return;
    }
    const std::size_t words = words_for(static_cast<int>(permutation_.size()));
    std::fill(image.begin(), image.end(), 0);
    for (std::size_t at = 0; at < column.size(); at += words) {
      for_each_bit(column.subspan(at, words), [&](int run) { set_bit(&image[at], permutation_[run]); });
    }
  }

 private:
  const Permutation& permutation_;
  std::vector<std::array<Word, 16>> fours_;
};

}  // namespace

std::optional<ColumnOrbits> orbits_of(const ColumnList& columns, const ColumnForms& forms, const Group& h,
                                      std::size_t max_members, const Stop& stop) {
  max_members = std::min<std::size_t>(max_members, std::size_t{1} << 31);
  // One orbit a hundred times its share shows early that the rest would not fit.
  const std::size_t max_in_orbit = 100 * max_members / std::max<std::size_t>(columns.size(), 1);
  ColumnOrbits orbits{ColumnList(columns.runs(), columns.levels()), {}, {}};
  ColumnSet seen(orbits.members, columns.size());
  const std::vector<RunPermuter> generators(h.generators().begin(), h.generators().end());
  std::vector<Word> image(columns.stride());
  for (std::size_t place = 0; place < columns.size(); ++place) {
    const std::size_t start = orbits.members.size();
    if (!seen.insert(columns[place])) continue;
    for (std::size_t next = start; next < orbits.members.size(); ++next) {
      if (orbits.members.size() > max_members || next - start > max_in_orbit) return std::nullopt;
      stop.throw_if_requested();
      for (const RunPermuter& generator : generators) {
        generator.move(orbits.members[next], image);
        forms.normalise(image);
        seen.insert(image);
      }
    }
    orbits.firsts.push_back(place);
    orbits.sizes.push_back(orbits.members.size() - start);
  }
  return orbits;
}

LargeOrbits large_orbits_of(const ColumnList& columns, const Array& parent, const Stop& stop) {
  LargeOrbits orbits;
  std::set<Array> forms;
  Array child = parent;
  for (std::size_t place = 0; place < columns.size(); ++place) {
    child.append(columns.levels(), columns[place]);
    const ArraySymmetry symmetry(child, colouring_with_last_marked(child), Labelling::canonical, &stop);
    if (forms.insert(relabel(child, symmetry.canonical())).second) {
      orbits.firsts.push_back(place);
      orbits.stabiliser_orders.push_back(symmetry.order());
    }
    child.remove_last();
  }
  return orbits;
}

}  // namespace oasolve

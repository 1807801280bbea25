#include "symmetry/columns/column_orbits.hpp"

#include <set>
#include <unordered_map>
#include <utility>

#include "symmetry/array_symmetry.hpp"

namespace oasolve {
namespace {

/// Keeps a list free of repeats, by open addressing on the places of its columns.
class ColumnSet {
 public:
  ColumnSet(ColumnList& list, std::size_t expected) : list_(list), slots_(std::bit_ceil(4 * expected + 4)) {}

  [[nodiscard]] bool contains(Column column) { return slot_of(column) != 0; }

  /// Adds the column to the list unless it is there.
  void insert(Column column) {
    std::uint32_t& slot = slot_of(column);
    if (slot != 0) return;
    list_.push_back(column);
    slot = static_cast<std::uint32_t>(list_.size());
    if (2 * list_.size() > slots_.size()) {
      slots_.assign(4 * slots_.size(), 0);
      for (std::uint32_t place = 0; place < list_.size(); ++place) slot_of(list_[place]) = place + 1;
    }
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

/// Moves the runs of columns, with a table of the images of each four runs.
class RunPermuter {
 public:
  explicit RunPermuter(const Permutation& permutation)
      : words_(words_for(static_cast<int>(permutation.size()))),
        fours_((permutation.size() + 3) / 4),
        images_(fours_ * 16 * words_) {
    for (std::size_t run = 0; run < permutation.size(); ++run) {
      Word* const images = &images_[run / 4 * 16 * words_];
      const std::size_t bit = std::size_t{1} << (run % 4);
      for (std::size_t below = 0; below < bit; ++below) {
        for (std::size_t word = 0; word < words_; ++word) images[(bit + below) * words_ + word] = images[below * words_ + word];
        set_bit(&images[(bit + below) * words_], permutation[run]);
      }
    }
  }

  void move(Column column, std::vector<Word>& image) const {
    for (std::size_t at = 0; at < column.size(); at += words_) {
      if (words_ == 1) {
        move_mask(&column[at], &image[at], 0, std::integral_constant<std::size_t, 1>());
      } else {
        for (std::size_t word = 0; word < words_; ++word) move_mask(&column[at], &image[at], word, words_);
      }
    }
  }

 private:
  /// Writes one word of the image.
  void move_mask(const Word* mask, Word* image, std::size_t word, auto words) const {
    Word moved = 0;
    const Word* images = &images_[word];
    for (std::size_t left = fours_; left > 0; left -= std::min<std::size_t>(left, 16)) {
      Word runs = *mask++;
      for (std::size_t i = std::min<std::size_t>(left, 16); i > 0; --i, runs /= 16, images += 16 * words) {
        moved |= images[runs % 16 * words];
      }
    }
    image[word] = moved;
  }

  std::size_t words_;
  std::size_t fours_;
  std::vector<Word> images_;
};

/// Lists whole orbits, one after another.
class OrbitLister {
 public:
  OrbitLister(const ColumnList& columns, const ColumnForms& forms, const Group& h, std::size_t max_members,
              std::size_t expected, const Stop& stop)
      : members(columns.runs(), columns.levels()),
        forms_(forms),
        stop_(stop),
        max_members_(std::min<std::size_t>(max_members, std::size_t{1} << 31)),
        // One orbit a hundred times its share shows early that the rest would not fit.
        max_in_orbit_(100 * max_members_ / std::max<std::size_t>(columns.size(), 1)),
        seen_(members, expected),
        generators_(h.generators().begin(), h.generators().end()),
        image_(columns.stride()) {}

  [[nodiscard]] bool has(Column column) { return seen_.contains(column); }

  /// The column is in no orbit so far. False if its own has too many members.
  bool add_orbit_of(Column column) {
    const std::size_t start = members.size();
    seen_.insert(column);
    for (std::size_t next = start; next < members.size(); ++next) {
      if (members.size() > max_members_ || next - start > max_in_orbit_) return false;
      stop_.throw_if_requested();
      for (const RunPermuter& generator : generators_) {
        generator.move(members[next], image_);
        forms_.normalise(image_);
        seen_.insert(image_);
      }
    }
    return true;
  }

  ColumnList members;

 private:
  const ColumnForms& forms_;
  const Stop& stop_;
  std::size_t max_members_;
  std::size_t max_in_orbit_;
  ColumnSet seen_;
  std::vector<RunPermuter> generators_;
  std::vector<Word> image_;
};

/// The same for two children that are isomorphic with the last column kept. The runs take their colours from the
/// distances, and then twice from the levels that they have.
Colour invariant_of(const Array& child) {
  std::vector<Colour> colours = colour_by_distances(child);
  std::vector<Colour> finer(colours.size());
  Colour total = 0;
  for (int round = 0; round < 2; ++round) {
    for (int column = 0; column < child.columns(); ++column) {
      for (int level = 0; level < child.levels(column); ++level) {
        const auto each_run = [&](auto&& visit) {
          for (int word = 0; word < child.words(); ++word) {
            for_each_bit(child.level_word(column, level, word), [&](int bit) { visit(word * word_bits + bit); });
          }
        };
        Colour sum = column + 1 == child.columns() ? 1 : 0;
        each_run([&](int run) { sum += colours[run]; });
        each_run([&, added = scramble(sum)](int run) { finer[run] += added; });
      }
    }
    for (std::size_t run = 0; run < colours.size(); ++run) total += colours[run] = scramble(colours[run] + finer[run]);
  }
  return total;
}

}  // namespace

std::optional<ColumnOrbits> orbits_of(const ColumnList& columns, const ColumnForms& forms, const Group& h,
                                      std::size_t max_members, const Stop& stop) {
  ColumnOrbits orbits;
  OrbitLister lister(columns, forms, h, max_members, columns.size(), stop);
  for (std::size_t place = 0; place < columns.size(); ++place) {
    if (lister.has(columns[place])) continue;
    const std::size_t start = lister.members.size();
    if (!lister.add_orbit_of(columns[place])) return std::nullopt;
    orbits.firsts.push_back(place);
    orbits.sizes.push_back(lister.members.size() - start);
  }
  orbits.members = std::move(lister.members);
  return orbits;
}

std::optional<std::vector<std::size_t>> firsts_of_orbits(const ColumnList& columns, const Array& parent,
                                                         const ColumnForms& forms, const Group& h,
                                                         std::size_t max_members, const Stop& stop) {
  std::vector<std::size_t> firsts;
  OrbitLister lister(columns, forms, h, max_members, 0, stop);
  // For each invariant, the latest first column that has it. The orbits of all earlier ones are listed.
  std::unordered_map<Colour, std::size_t> latest;
  Array child = parent;
  for (std::size_t place = 0; place < columns.size(); ++place) {
    if (lister.has(columns[place])) continue;
    stop.throw_if_requested();
    child.append(columns.levels(), columns[place]);
    const auto [earlier, is_new] = latest.try_emplace(invariant_of(child), place);
    child.remove_last();
    if (!is_new) {
      const Column other = columns[earlier->second];
      if (!lister.has(other) && !lister.add_orbit_of(other)) return std::nullopt;
      if (lister.has(columns[place])) continue;
      earlier->second = place;
    }
    firsts.push_back(place);
  }
  return firsts;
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

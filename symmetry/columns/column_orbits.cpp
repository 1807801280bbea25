#include "symmetry/columns/column_orbits.hpp"

#include <array>
#include <map>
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
        for (std::size_t word = 0; word < words_; ++word)
          images[(bit + below) * words_ + word] = images[below * words_ + word];
        set_bit(&images[(bit + below) * words_], permutation[run]);
      }
    }
  }

  void move(Column column, std::vector<Word>& image) const {
    for (std::size_t at = 0; at < column.size(); at += words_) {
      if (words_ == 1) {
        move_mask<1>(&column[at], &image[at], 0);
      } else if (words_ == 2) {
        move_mask<2>(&column[at], &image[at], 0);
      } else {
        for (std::size_t word = 0; word < words_; word += 3)
          move_mask<3>(&column[at], &image[at], std::min(word, words_ - 3));
      }
    }
  }

 private:
  /// Writes `Count` words of the image, from word number `first` on.
  template <std::size_t Count>
  void move_mask(const Word* mask, Word* image, std::size_t first) const {
    const std::size_t words = Count < 3 ? Count : words_;
    std::array<Word, Count> moved{};
    const Word* images = &images_[first];
    for (std::size_t left = fours_; left > 0; left -= std::min<std::size_t>(left, 16)) {
      Word runs = *mask++;
      for (std::size_t i = std::min<std::size_t>(left, 16); i > 0; --i, runs /= 16, images += 16 * words) {
        for (std::size_t word = 0; word < Count; ++word) moved[word] |= images[runs % 16 * words + word];
      }
    }
    for (std::size_t word = 0; word < Count; ++word) image[first + word] = moved[word];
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

std::vector<std::size_t> firsts_of_orbits(const ColumnList& columns, const Array& parent, const ColumnForms& forms,
                                          const Group& h, double order, std::size_t max_members,
                                          std::uint64_t& nauty_calls, const Stop& stop) {
  // A canonical form costs about as much as listing this many members.
  const double worth_of_form = 8.0 * parent.runs() / static_cast<double>(parent.words() * h.generators().size());
  OrbitLister lister(columns, forms, h, max_members, 0, stop);
  bool can_list = true;
  const auto list = [&](Column column) { can_list = can_list && (lister.has(column) || lister.add_orbit_of(column)); };

  Array child = parent;
  const auto of_child = [&](Column column, auto&& function) {
    stop.throw_if_requested();
    child.append(columns.levels(), column);
    auto value = function(child);
    child.remove_last();
    return value;
  };
  // For the form of an orbit: by how much listing it would still cost more than has been spent on its members' forms.
  std::map<Array, double> savings;
  const auto has_new_form = [&](Column column) {
    ++nauty_calls;
    const auto [place, is_new] = of_child(column, [&](const Array& array) {
      const ArraySymmetry symmetry(array, colouring_with_last_marked(array), Labelling::canonical, &stop);
      return savings.try_emplace(relabel(array, symmetry.canonical()), order / symmetry.rough_order_of_h());
    });
    if (!is_new && (place->second -= 2 * worth_of_form) < 0) list(column);
    return is_new;
  };

  // Of the first columns with one invariant, each has its orbit listed or its form taken, but perhaps for one.
  struct Alike {
    std::optional<std::size_t> unknown;
    bool has_forms = false;
  };
  std::unordered_map<Colour, Alike> by_invariant;
  std::vector<std::size_t> firsts;
  for (std::size_t place = 0; place < columns.size(); ++place) {
    const Column column = columns[place];
    if (lister.has(column)) continue;
    Alike& alike = by_invariant[of_child(column, invariant_of)];
    const bool many_members = place > 8 * firsts.size();
    if (alike.unknown && (many_members || order <= 2 * worth_of_form)) {
      list(columns[*alike.unknown]);
      if (can_list) alike.unknown.reset();
      if (lister.has(column)) continue;
    }
    if (alike.unknown || alike.has_forms) {
      alike.has_forms = true;
      if (alike.unknown) has_new_form(columns[*std::exchange(alike.unknown, std::nullopt)]);
      if (!has_new_form(column)) {
        if (many_members) list(column);
        continue;
      }
    } else {
      alike.unknown = place;
    }
    firsts.push_back(place);
  }
  return firsts;
}

std::vector<BigInt> stabiliser_orders(const ColumnList& columns, const Array& parent, const Stop& stop) {
  std::vector<BigInt> orders;
  std::set<Array> forms;
  Array child = parent;
  for (std::size_t place = 0; place < columns.size(); ++place) {
    child.append(columns.levels(), columns[place]);
    const ArraySymmetry symmetry(child, colouring_with_last_marked(child), Labelling::canonical, &stop);
    if (forms.insert(relabel(child, symmetry.canonical())).second) orders.push_back(symmetry.order());
    child.remove_last();
  }
  return orders;
}

}  // namespace oasolve

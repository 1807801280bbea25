#include "search/symmetric/orbit_list.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "oa/kernels/kernels.hpp"
#include "oasolve/family.hpp"

namespace oasolve::symmetric {
namespace {

using Cell = std::array<Word, words_for(most_solver_runs)>;

/// Whether every `columns_left` of the columns before `end` split the cell evenly. The latest are tried first.
bool splits_evenly(const Array& array, const Cell& cell, int size, int end, int columns_left, std::int64_t& work) {
  Cell smaller;
  for (int column = end - 1; columns_left > 0 && column >= 0; --column) {
    const int levels = array.levels(column);
    for (int level = columns_left > 1 ? 0 : 1; level < levels; ++level) {
      int count = 0;
      for (int word = 0; word < array.words(); ++word) {
        smaller[word] = cell[word] & array.level_word(column, level, word);
        count += popcount(smaller[word]);
      }
      work += 5 * array.words();
      if (count * levels != size) return false;
      if (!splits_evenly(array, smaller, count, column, columns_left - 1, work)) return false;
    }
  }
  return true;
}

/// The same for all columns of an orbit, whichever of them is first and however its levels are numbered.
std::uint64_t hash_of_orbit(const OrbitSpace& space, const Word* masks) {
  std::uint64_t hash = 0;
  for (int column = 0; column < space.length; ++column) {
    std::uint64_t of_column = 0;
    for (int part = 0; part < space.parts; ++part) {
      const bool flips = space.parts == 1 && has_bit(masks, 0);
      std::uint64_t of_part = 0;
      for (int word = 0; word < words_for(space.runs); ++word) {
        of_part = scramble(of_part ^ *masks++ ^ (flips ? all_runs(space.runs, word) : 0));
      }
      of_column += of_part;
    }
    hash += scramble(of_column);
  }
  return hash;
}

}  // namespace

/// Depth-first search over sets of members, which filters the later ones after each choice.
class OrbitList::Chooser {
 public:
  Chooser(OrbitList& list, bool spares, std::int64_t max_work, Effort& effort)
      : list_(list), spares_(spares), end_(effort.work + max_work), effort_(effort) {}

  /// The longest orbits come first among the places.
  void choose(const std::vector<int>& places, int missing, int supplied) {
    if (supplied > best_) {
      best_ = supplied;
      best_places = chosen_;
    }
    int offered = 0;
    for (const int place : places) offered += length_at(place);
    if (supplied + std::min(missing, offered) <= best_) return;

    const std::vector<Word> blocks = blocks_of(places);
    for (std::size_t next = 0; supplied + std::min(missing, offered) > best_; ++next) {
      effort_.stop.throw_if_requested();
      if (effort_.work > end_ && !best_places.empty()) {
        exhaustive = false;
        return;
      }
      const Member& member = list_.members_[places[next]];
      const int length = member.space->length;
      offered -= length;
      if (length > missing && !spares_) continue;
      chosen_.push_back(places[next]);
      std::vector<int> later = length < missing ? orthogonal_to(member, places, blocks, next + 1) : std::vector<int>();
      if (list_.strength_ > 2) {
        list_.append(member);
        std::erase_if(later, [&](int place) { return !list_.fits(list_.members_[place], effort_); });
      }
      choose(later, std::max(missing - length, 0), supplied + std::min(length, missing));
      if (list_.strength_ > 2) list_.remove(member);
      chosen_.pop_back();
    }
  }

  std::vector<int> best_places;
  bool exhaustive = true;

 private:
  static constexpr int block = 64;

  [[nodiscard]] int length_at(int place) const { return list_.members_[place].space->length; }

  /// For each block of places, and each part of their first columns, the masks side by side.
  std::vector<Word> blocks_of(const std::vector<int>& places) {
    const std::size_t rows = list_.members_.front().space->parts * list_.array_.words();
    std::vector<Word> blocks((places.size() + block - 1) / block * block * rows);
    for (std::size_t i = 0; i < places.size(); ++i) {
      const Word* masks = &list_.masks_[list_.members_[places[i]].masks];
      for (std::size_t row = 0; row < rows; ++row) blocks[(i / block * rows + row) * block + i % block] = masks[row];
    }
    effort_.work += 50 + 10 * std::ssize(places);
    return blocks;
  }

  /// The places from `first` on whose first columns are orthogonal to all columns of the member. Just then is the sum
  /// of the squared inner products least.
  std::vector<int> orthogonal_to(const Member& member, const std::vector<int>& places, const std::vector<Word>& blocks,
                                 std::size_t first) {
    if (list_.strength_ == 1) return {places.begin() + static_cast<std::ptrdiff_t>(first), places.end()};
    const OrbitSpace& space = *member.space;
    const int words = list_.array_.words();
    contrasts_.resize(space.length * space.parts * contrast_words(words));
    for (int part = 0; part < space.length * space.parts; ++part) {
      write_contrast(&contrasts_[part * contrast_words(words)], space.runs, space.parts == 1,
                     &list_.masks_[member.masks + part * words], 1);
    }
    const WeightedContrasts all{contrasts_, 1};
    const std::int64_t cell = space.parts == 1 ? 0 : space.runs / (space.parts * space.parts);
    const int parts = std::max(space.parts - 1, 1);
    const std::int64_t least = parts * space.length * space.parts * cell * cell;

    std::vector<int> kept;
    for (std::size_t start = first / block * block; start < places.size(); start += block) {
      std::array<std::int64_t, block> sums{};
      for (int part = 0; part < parts; ++part) {
        kernels_.with_contrasts({space.runs, block, space.parts == 1},
                                &blocks[(start * space.parts + part * block) * words], {&all, 1}, 1, sums.data());
      }
      for (std::size_t i = std::max(start, first); i < std::min(start + block, places.size()); ++i) {
        if (sums[i - start] == least) kept.push_back(places[i]);
      }
      effort_.work += 60 + parts * std::ssize(contrasts_) * 3 / 2;
    }
    effort_.work += 100;
    return kept;
  }

  OrbitList& list_;
  bool spares_;
  std::int64_t end_;
  Effort& effort_;
  const ContrastSums& kernels_ = contrast_sums(kernels());
  std::vector<Word> contrasts_;
  std::vector<int> chosen_;
  int best_ = 0;
};

bool OrbitList::add(const std::shared_ptr<const OrbitSpace>& space, const std::vector<int>& values, bool checked,
                    Effort& effort) {
  const Member member{space, values_.size(), masks_.size()};
  masks_.resize(member.masks + space->size());
  space->write_masks(values, &masks_[member.masks]);
  effort.work += 200 + space->size() * (space->variables() + 4) / 2;
  if ((!checked && !fits(member, effort)) || !hashes_.insert(hash_of_orbit(*space, &masks_[member.masks])).second) {
    masks_.resize(member.masks);
    return false;
  }
  values_.insert(values_.end(), values.begin(), values.end());
  members_.push_back(member);
  return true;
}

OrbitList::Choice OrbitList::choose(int missing, bool spares, std::int64_t max_work, Effort& effort) {
  std::vector<int> places(members_.size());
  std::iota(places.begin(), places.end(), 0);
  effort.random.shuffle(places);
  std::stable_sort(places.begin(), places.end(),
                   [&](int a, int b) { return members_[a].space->length > members_[b].space->length; });
  Chooser chooser(*this, spares, max_work, effort);
  chooser.choose(places, missing, 0);
  Choice choice{{}, chooser.exhaustive};
  for (const int place : chooser.best_places) {
    const Member& member = members_[place];
    const int* values = &values_[member.values];
    choice.orbits.push_back({member.space, {values, values + member.space->variables()}});
  }
  return choice;
}

void OrbitList::append(const Member& member) { member.space->append_to(array_, &masks_[member.masks]); }

void OrbitList::remove(const Member& member) {
  for (int column = 0; column < member.space->length; ++column) array_.remove_last();
}

/// By symmetry, only the sets with the orbit's last column need a look.
bool OrbitList::fits(const Member& member, Effort& effort) {
  append(member);
  const int last = array_.columns() - 1;
  const int levels = array_.levels(last);
  bool even = true;
  for (int level = 1; even && level < levels; ++level) {
    Cell cell;
    for (int word = 0; word < array_.words(); ++word) cell[word] = array_.level_word(last, level, word);
    even = splits_evenly(array_, cell, array_.runs() / levels, last, strength_ - 1, effort.work);
  }
  remove(member);
  effort.work += 30 * member.space->length;
  return even;
}

}  // namespace oasolve::symmetric

#include "symmetry/refinement.hpp"

#include <array>

namespace oasolve {
namespace {

/// From nauty's numbering of bits to ours, and back.
constexpr int mirrored(int bit) { return bit ^ (word_bits - 1); }

template <int Words>
struct Set {
  std::array<Word, Words> words;

  static Set at(const Word* first) {
    Set set;
    for (int i = 0; i < Words; ++i) set.words[i] = first[i];
    return set;
  }

  friend Set operator&(Set a, const Set& b) {
    for (int i = 0; i < Words; ++i) a.words[i] &= b.words[i];
    return a;
  }

  friend Set operator|(Set a, const Set& b) {
    for (int i = 0; i < Words; ++i) a.words[i] |= b.words[i];
    return a;
  }

  friend Set operator^(Set a, const Set& b) {
    for (int i = 0; i < Words; ++i) a.words[i] ^= b.words[i];
    return a;
  }

  /// Itself if the word has all bits, and the empty set if it has none.
  [[nodiscard]] Set if_all(Word word) const {
    Set set = *this;
    for (int i = 0; i < Words; ++i) set.words[i] &= word;
    return set;
  }

  void put(unsigned bit, bool member = true) {
    Word& word = words[bit / word_bits % Words];
    word = (word & ~(Word{1} << (bit % word_bits))) | Word{member} << (bit % word_bits);
  }

  [[nodiscard]] bool has(unsigned bit) const { return (words[bit / word_bits % Words] >> (bit % word_bits) & 1) != 0; }

  [[nodiscard]] bool any() const {
    Word all = 0;
    for (const Word word : words) all |= word;
    return all != 0;
  }

  [[nodiscard]] int first() const {
    int i = 0;
    while (i + 1 < Words && words[i] == 0) ++i;
    return i * word_bits + std::countr_zero(words[i]);
  }
};

template <int Words>
constexpr auto singles = [] {
  std::array<Set<Words>, Words * word_bits> sets{};
  for (int bit = 0; bit < Words * word_bits; ++bit) sets[bit].words[bit / word_bits] = Word{1} << bit % word_bits;
  return sets;
}();

template <int Words>
class Refiner {
 public:
  Refiner(const Word* matrix, int vertices, const Partition& partition, const Word* active)
      : matrix_(matrix), partition_(partition) {
    // The ends of the cells would be mispredicted, so this has no branch on them.
    const int* const order = partition.vertices;
    const int* const ends = partition.ends;
    const int level = partition.level;
    Vertices cell{};
    Vertices seen{};
    Cells open{};
    int end_of_side = vertices;
    for (int place = 0, first = 0; place < vertices; ++place) {
      const Vertices& vertex = singles<Words>[mirrored(order[place])];
      cell = cell | vertex;
      cells_[first] = cell;
      sizes_[first] = place + 1 - first;
      if (end_of_side == vertices) {
        seen = seen | vertex;
        if ((Vertices::at(matrix + order[place] * Words) & seen).any()) end_of_side = first;
      }
      const Word goes_on = -Word{ends[place] > level};
      open = open | singles<Words>[first].if_all(goes_on);
      cell = cell.if_all(goes_on);
      first += (place + 1 - first) & ~static_cast<int>(goes_on);
    }
    open_ = open;
    end_of_side_ = end_of_side;
    for (int i = 0; i < Words; ++i) other_side_.words[i] = ~low_bits(end_of_side_ - i * word_bits);
    for_each_bit(Mask(active, Words), [&](int bit) { active_.put(mirrored(bit)); });
  }

  std::uint64_t run() {
    while (active_.any() && open_.any()) {
      const int cell = active_.first();
      active_.put(cell, false);
      split_by_neighbours_in(cell);
    }
    for_each_bit(changed_.words, [&](int first) {
      int* vertex = partition_.vertices + first;
      for_each_bit(cells_[first].words, [&](int bit) { *vertex++ = mirrored(bit); });
    });
    return scramble(trace_);
  }

 private:
  using Vertices = Set<Words>;
  using Cells = Set<Words>;

  [[nodiscard]] Vertices neighbours(int bit) const { return Vertices::at(matrix_ + mirrored(bit) * Words); }

  void split_by_neighbours_in(int cell) {
    const auto in_reach = [&] { return cell < end_of_side_ ? open_ & other_side_ : open_; };
    if (!in_reach().any()) return;
    if (sizes_[cell] == 1) return split_by(neighbours(cells_[cell].first()), in_reach());
    const auto digits = static_cast<int>(std::bit_width(static_cast<unsigned>(sizes_[cell])));
    std::array<Vertices, std::bit_width(unsigned{Words * word_bits})> counts{};
    for_each_bit(cells_[cell].words, [&](int bit) {
      Vertices carry = neighbours(bit);
      for (int digit = 0; digit < digits; ++digit) {
        const Vertices before = counts[digit];
        counts[digit] = before ^ carry;
        carry = before & carry;
      }
    });
    for (int digit = digits - 1; digit >= 0; --digit) {
      if (counts[digit].any()) split_by(counts[digit], in_reach());
    }
  }

  void split_by(Vertices chosen, Cells cells) {
    Cells torn{};
    std::uint64_t trace = trace_;
    for (int i = 0; i < Words; ++i) {
      for_each_bit(cells.words[i], [&](int bit) {
        const Vertices cell = cells_[i * word_bits + bit];
        const Word met = (cell & chosen).any() ? 1 : 0;
        trace = 3 * trace + met;
        torn.words[i] |= (met & ((cell & chosen) ^ cell).any()) << bit;
      });
    }
    trace_ = trace;
    for_each_bit(torn.words, [&](int cell) { split(cell, cells_[cell] & chosen); });
  }

  void split(int cell, const Vertices& front) {
    const int size = popcount(front.words);
    const int rest = sizes_[cell] - size;
    const int next = cell + size;
    cells_[next] = cells_[cell] ^ front;
    cells_[cell] = front;
    sizes_[cell] = size;
    sizes_[next] = rest;
    partition_.ends[next - 1] = partition_.level;
    ++*partition_.cells;
    open_.put(cell, size > 1);
    open_.put(next, rest > 1);
    changed_.put(cell);
    changed_.put(next);
    // Where a cell can split nothing more, neither can its larger part once the smaller has had its turn (Hopcroft).
    active_.put(active_.has(cell) || rest < size ? next : cell);
    trace_ = 5 * trace_ + next;
  }

  const Word* matrix_;
  Partition partition_;
  std::array<Vertices, Words * word_bits> cells_;
  std::array<int, Words * word_bits> sizes_;
  Cells open_{};  ///< With more than one vertex.
  Cells active_{};
  Cells changed_{};
  int end_of_side_ = 0;  ///< No edge joins two vertices before this place, as none joins two runs.
  Cells other_side_;
  std::uint64_t trace_ = 0;
};

}  // namespace

std::uint64_t refine(const Word* matrix, int vertices, const Partition& partition, const Word* active) {
  switch (words_for(vertices)) {
    case 1:
      return Refiner<1>(matrix, vertices, partition, active).run();
    case 2:
      return Refiner<2>(matrix, vertices, partition, active).run();
    case 3:
      return Refiner<3>(matrix, vertices, partition, active).run();
    default:
      return Refiner<4>(matrix, vertices, partition, active).run();
  }
}

}  // namespace oasolve

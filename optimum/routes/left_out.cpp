#include "optimum/routes/left_out.hpp"

#include <algorithm>
#include <unordered_set>

#include "symmetry/array_symmetry.hpp"

namespace oasolve {
namespace {

constexpr int max_columns = 32;

std::int64_t squared_j(const Array& array, Word product) {
  const std::int64_t j = array.runs() - 2 * popcount(product);
  return j * j;
}

constexpr std::int64_t triples(int columns) { return columns * (columns - 1) * (columns - 2) / 6; }

/// Deleting a column of the least share never lowers the mean J² of a set's triples. So each set is grown from the one
/// that lacks that column (the last, of several), and only sets with a high enough mean are grown at all.
class SetGrower {
 public:
  SetGrower(const Array& array, int size, std::int64_t least) : array_(array), size_(size), least_(least) {
    grow(0, 0, {});
  }

  [[nodiscard]] std::int64_t weight() const { return least_; }
  [[nodiscard]] std::vector<Word> take() { return std::move(sets_); }

 private:
  /// For each column, the sum of J² over its triples with two other columns of the set.
  using Shares = std::array<std::int64_t, max_columns>;

  void grow(Word set, std::int64_t weight, const Shares& shares) {
    const int size = popcount(set);
    if (size == size_) {
      if (weight > least_) sets_.clear();
      least_ = weight;
      sets_.push_back(set);
      return;
    }
    for (int next = 0; next < array_.columns(); ++next) {
      if (has_bit(&set, next) || (weight + shares[next]) * triples(size_) < least_ * triples(size + 1)) continue;
      bool last_to_go = true;
      for_each_bit(set, [&](int member) {
        const std::int64_t share = shares[member] + with_pair(set, member, next);
        last_to_go &= share > shares[next] || (share == shares[next] && member < next);
      });
      if (!last_to_go) continue;
      Shares larger = shares;
      for (int column = 0; size + 1 < size_ && column < array_.columns(); ++column) {
        if (column != next) larger[column] += with_pair(set, column, next);
      }
      grow(set | Word{1} << next, weight + shares[next], larger);
    }
  }

  /// The sum of J² over the triples of the two columns and a third from the set.
  [[nodiscard]] std::int64_t with_pair(Word set, int one, int other) const {
    const std::span<const Word> columns = array_.packed();
    std::int64_t sum = 0;
    for_each_bit(set & ~(Word{1} << one),
                 [&](int third) { sum += squared_j(array_, columns[one] ^ columns[other] ^ columns[third]); });
    return sum;
  }

  const Array& array_;
  int size_;
  std::int64_t least_;
  std::vector<Word> sets_;
};

/// What a permutation of the runs does to the columns, each of which it may also complement.
Permutation on_columns(const Array& array, const Permutation& of_runs) {
  const std::span<const Word> columns = array.packed();
  Permutation images;
  images.reserve(columns.size());
  for (const Word column : columns) {
    Word image = 0;
    for_each_bit(column, [&](int run) { image |= Word{1} << of_runs[run]; });
    const auto same = [&](Word other) { return other == image || other == (image ^ low_bits(array.runs())); };
    images.push_back(static_cast<int>(std::find_if(columns.begin(), columns.end(), same) - columns.begin()));
  }
  return images;
}

}  // namespace

SetPattern pattern_of(const Array& array, Word set) {
  SetPattern pattern{};
  for (Word subset = set; subset != 0; subset = (subset - 1) & set) {
    Word product = 0;
    for_each_bit(subset, [&](int column) { product ^= array.packed()[column]; });
    pattern.at(popcount(subset)) += squared_j(array, product);
  }
  return pattern;
}

std::vector<Word> heaviest_sets(const Array& array, int size, std::atomic<std::int64_t>& heaviest) {
  std::int64_t known = heaviest;
  SetGrower grower(array, size, known);
  while (grower.weight() > known && !heaviest.compare_exchange_weak(known, grower.weight())) {
  }
  return grower.take();
}

std::vector<Word> one_of_each_orbit(const Array& array, const std::vector<Word>& sets, const Stop& stop) {
  if (sets.size() <= 1) return sets;
  std::vector<Permutation> generators =
      ArraySymmetry(array, standard_colouring(array), Labelling::none, &stop).run_generators();
  for (Permutation& generator : generators) generator = on_columns(array, generator);
  std::vector<Word> firsts;
  std::unordered_set<Word> seen;
  for (const Word first : sets) {
    if (!seen.insert(first).second) continue;
    firsts.push_back(first);
    for (std::vector<Word> waiting{first}; !waiting.empty();) {
      const Word set = waiting.back();
      waiting.pop_back();
      for (const Permutation& generator : generators) {
        Word image = 0;
        for_each_bit(set, [&](int column) { image |= Word{1} << generator[column]; });
        if (seen.insert(image).second) waiting.push_back(image);
      }
    }
  }
  return firsts;
}

}  // namespace oasolve

#include "optimum/routes/projections.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <limits>
#include <map>
#include <mutex>
#include <unordered_set>

#include <tbb/parallel_for.h>

#include "oa/construct/derived.hpp"
#include "oasolve/error.hpp"
#include "optimum/bounds/distance_program.hpp"
#include "search/threads.hpp"
#include "symmetry/array_symmetry.hpp"
#include "symmetry/classify.hpp"
#include "symmetry/hadamard/hadamard_classes.hpp"

namespace oasolve {
namespace {

/// The classes of Hadamard matrices of the orders 4, 8, ..., as they are published. They are a premise of
/// the proof, which says so.
constexpr std::array<std::size_t, 7> published_classes{1, 1, 1, 5, 3, 60, 487};

constexpr int max_left_out = 7;
constexpr int max_columns = 32;
constexpr int min_preferred_fold_over = 48;

/// N²A_j of a set of columns, at place j. A set is a mask of up to 7 bits.
using SetPattern = std::array<std::int64_t, max_left_out + 1>;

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

/// The sets of one size with the least N²A_4 in a folded Hadamard matrix. Each set of four adds its J² less the least
/// that a J² can be, so a set never weighs less than a part of it.
class LightSetGrower {
 public:
  LightSetGrower(const Array& array, int size, std::int64_t most)
      : array_(array), size_(size), least_j_squared_(array.runs() % 16 == 8 ? 64 : 0), most_(most) {
    grow(0, 0, 0, {});
  }

  [[nodiscard]] std::int64_t weight() const { return most_; }
  [[nodiscard]] std::vector<Word> take() { return std::move(sets_); }

 private:
  /// For each column, what it would add to the weight of the set.
  using Costs = std::array<std::int64_t, max_columns>;

  void grow(Word set, int from, std::int64_t weight, const Costs& costs) {
    const int missing = size_ - popcount(set);
    if (missing == 0) {
      if (weight < most_) sets_.clear();
      most_ = weight;
      sets_.push_back(set);
      return;
    }
    const std::span<const Word> columns = array_.packed();
    for (int next = from; next + missing <= array_.columns(); ++next) {
      if (weight + costs[next] > most_) continue;
      Costs larger = costs;
      for_each_bit(missing > 1 ? set : 0, [&](int one) {
        for_each_bit(set & low_bits(one), [&](int other) {
          const Word product = columns[one] ^ columns[other] ^ columns[next];
          for (int last = next + 1; last < array_.columns(); ++last) {
            larger[last] += squared_j(array_, product ^ columns[last]) - least_j_squared_;
          }
        });
      });
      grow(set | Word{1} << next, next + 1, weight + costs[next], larger);
    }
  }

  const Array& array_;
  int size_;
  std::int64_t
      least_j_squared_;  ///< With strength 3 and an odd index, every J of four columns is an odd multiple of 8.
  std::int64_t most_;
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

SetPattern pattern_of(const Array& array, Word set) {
  SetPattern pattern{};
  for (Word subset = set; subset != 0; subset = (subset - 1) & set) {
    Word product = 0;
    for_each_bit(subset, [&](int column) { product ^= array.packed()[column]; });
    pattern.at(popcount(subset)) += squared_j(array, product);
  }
  return pattern;
}

/// All sets of that size whose N²A_3 is the array's greatest, unless that is below `heaviest`, which it raises.
std::vector<Word> heaviest_sets(const Array& array, int size, std::atomic<std::int64_t>& heaviest) {
  std::int64_t known = heaviest;
  SetGrower grower(array, size, known);
  while (grower.weight() > known && !heaviest.compare_exchange_weak(known, grower.weight())) {
  }
  return grower.take();
}

/// All sets of that size whose N²A_4 is the array's least, unless they weigh more than `lightest`, which it lowers.
std::vector<Word> lightest_sets(const Array& array, int size, std::atomic<std::int64_t>& lightest) {
  std::int64_t known = lightest;
  LightSetGrower grower(array, size, known);
  while (grower.weight() < known && !lightest.compare_exchange_weak(known, grower.weight())) {
  }
  return grower.take();
}

/// Whether that many orthogonal columns always complete to a Hadamard matrix, and the matrices can be listed.
bool completes_to_listed(int order, int columns) {
  return order % 4 == 0 && order / 4 <= std::ssize(published_classes) && columns <= order &&
         columns >= order - max_left_out;
}

bool served_unfolded(const Family& family) {
  return family.two_level() && completes_to_listed(family.runs, family.columns() + 1);
}

bool served_folded(const Family& family) {
  return !served_unfolded(family) && family.runs % 2 == 0 && completes_to_listed(family.runs / 2, family.columns()) &&
         must_be_fold_over(family.runs, level_groups(family.levels), 3);
}

int hadamard_order_for(const Family& family) { return served_folded(family) ? family.runs / 2 : family.runs; }

/// Two fold-overs are isomorphic exactly when the matrices are equivalent.
std::vector<Array> folded_matrices(const HadamardClasses& matrices) {
  std::vector<Array> arrays;
  arrays.reserve(matrices.classes.size());
  for (const HadamardClass& one : matrices.classes) arrays.push_back(fold_over(one.matrix.saturated()));
  return arrays;
}

/// One of the sets from each orbit under the automorphisms of the array, which has no equal runs.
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

Array without(const Array& saturated, Word left_out) {
  std::vector<int> columns;
  for_each_bit(low_bits(saturated.columns()) & ~left_out, [&](int column) { columns.push_back(column); });
  return saturated.project(columns);
}

template <typename Body>
void for_each_place(std::size_t count, int threads, const Stop& stop, const Body& body) {
  with_threads(thread_count(threads), [&] {
    tbb::parallel_for(std::size_t{0}, count, [&](std::size_t place) {
      stop.throw_if_requested();
      body(place);
    });
  });
}

}  // namespace

bool BestProjections::serves(const Family& family) { return served_unfolded(family) || served_folded(family); }

bool BestProjections::preferred(const Family& family) {
  return served_unfolded(family) || (served_folded(family) && family.runs >= min_preferred_fold_over);
}

int BestProjections::strength_for(const Family& family) { return served_folded(family) ? 3 : 2; }

BestProjections::BestProjections(const Family& family, int threads, const Stop& stop) {
  const bool folded = served_folded(family);
  const int order = hadamard_order_for(family);
  const std::size_t published = published_classes.at(order / 4 - 1);
  const HadamardClasses matrices = hadamard_classes(order, published + 1, &stop);
  stop.throw_if_requested();
  if (matrices.classes.size() != published) {
    throw CheckError("our list of Hadamard matrices differs from the published one; do not trust this build");
  }
  const std::vector<Array> arrays = folded ? folded_matrices(matrices) : matrices.saturated_arrays();

  std::vector<std::vector<Word>> sets(arrays.size());
  std::atomic<std::int64_t> heaviest = 0;
  std::atomic<std::int64_t> lightest = std::numeric_limits<std::int64_t>::max();
  for_each_place(arrays.size(), threads, stop, [&](std::size_t place) {
    const int size = arrays[place].columns() - family.columns();
    sets[place] = folded ? lightest_sets(arrays[place], size, lightest) : heaviest_sets(arrays[place], size, heaviest);
  });

  // Few patterns are left, so each is carried over to the projection just once.
  std::map<SetPattern, ScaledGwp> patterns;
  for (std::size_t place = 0; place < arrays.size(); ++place) {
    for (const Word set : sets[place]) {
      const auto [entry, first] = patterns.try_emplace(pattern_of(arrays[place], set));
      if (first) entry->second = scaled_gwp(without(arrays[place], set));
    }
  }
  const auto least =
      std::min_element(patterns.begin(), patterns.end(), [](auto& a, auto& b) { return a.second < b.second; });

  for (std::size_t place = 0; place < arrays.size(); ++place) {
    std::erase_if(sets[place], [&](Word set) { return patterns.at(pattern_of(arrays[place], set)) != least->second; });
    if (!sets[place].empty()) sources_.push_back({arrays[place], std::move(sets[place])});
  }
}

Array BestProjections::one() const { return without(sources_.front().saturated, sources_.front().left_out.front()); }

ProjectionProof BestProjections::proof(const Family& family) {
  const int order = hadamard_order_for(family);
  return {order, published_classes.at(order / 4 - 1)};
}

std::uint64_t BestProjections::count_classes(int threads, const Stop& stop,
                                             const std::function<void(const Array&)>& on_class) const {
  if (sources_.front().left_out.front() == 0 && !on_class) return sources_.size();
  Classifier classifier;
  std::mutex mutex;
  for_each_place(sources_.size(), threads, stop, [&](std::size_t place) {
    const Source& source = sources_[place];
    for (const Word set : one_of_each_orbit(source.saturated, source.left_out, stop)) {
      stop.throw_if_requested();
      const Array form = canonical_form(without(source.saturated, set), &stop);
      const std::lock_guard lock(mutex);
      if (classifier.add_form(form).first && on_class) on_class(form);
    }
  });
  return classifier.classes();
}

}  // namespace oasolve

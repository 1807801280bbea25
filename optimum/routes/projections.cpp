#include "optimum/routes/projections.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <mutex>

#include <tbb/parallel_for.h>

#include "oasolve/error.hpp"
#include "optimum/routes/left_out.hpp"
#include "search/threads.hpp"
#include "symmetry/classify.hpp"
#include "symmetry/hadamard/hadamard_classes.hpp"

namespace oasolve {
namespace {

/// The classes of Hadamard matrices of the orders 4, 8, ..., as they are published. They are a premise of
/// the proof, which says so.
constexpr std::array<std::size_t, 7> published_classes{1, 1, 1, 5, 3, 60, 487};

constexpr int max_left_out = 7;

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

bool BestProjections::serves(const Family& family) {
  const int left_out = family.runs - 1 - family.columns();
  return family.two_level() && family.runs % 4 == 0 && family.runs / 4 <= std::ssize(published_classes) &&
         left_out >= 0 && left_out <= max_left_out;
}

BestProjections::BestProjections(const Family& family, int threads, const Stop& stop) {
  const std::size_t published = published_classes.at(family.runs / 4 - 1);
  const HadamardClasses matrices = hadamard_classes(family.runs, published + 1, &stop);
  stop.throw_if_requested();
  if (matrices.classes.size() != published) {
    throw CheckError("our list of Hadamard matrices differs from the published one; do not trust this build");
  }
  const std::vector<Array> arrays = matrices.saturated_arrays();

  std::vector<std::vector<Word>> sets(arrays.size());
  std::atomic<std::int64_t> heaviest = 0;
  for_each_place(arrays.size(), threads, stop, [&](std::size_t place) {
    sets[place] = heaviest_sets(arrays[place], family.runs - 1 - family.columns(), heaviest);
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

ProjectionProof BestProjections::proof(int runs) { return {runs, published_classes.at(runs / 4 - 1)}; }

std::uint64_t BestProjections::count_classes(int threads, const Stop& stop) const {
  if (sources_.front().left_out.front() == 0) return sources_.size();
  Classifier classifier;
  std::mutex mutex;
  for_each_place(sources_.size(), threads, stop, [&](std::size_t place) {
    const Source& source = sources_[place];
    for (const Word set : one_of_each_orbit(source.saturated, source.left_out, stop)) {
      stop.throw_if_requested();
      const Array form = canonical_form(without(source.saturated, set), &stop);
      const std::lock_guard lock(mutex);
      classifier.add_form(form);
    }
  });
  return classifier.classes();
}

}  // namespace oasolve

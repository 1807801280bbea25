#include "symmetry/hadamard/hadamard_classes.hpp"

#include <algorithm>
#include <numeric>

#include "oa/construct/hadamard/orders.hpp"
#include "oasolve/error.hpp"
#include "symmetry/hadamard/hadamard_symmetry.hpp"

namespace oasolve {
namespace {

void require_classifiable(int order) {
  if (order > max_classified_hadamard_order) {
    refuse("Hadamard classes are told apart up to order {}, not {}; ask for one matrix instead",
           max_classified_hadamard_order, order);
  }
}

/// The first of each orbit. The others give equivalent matrices.
std::vector<Quadruple> quadruples_to_switch(const Hadamard& matrix, const std::vector<Permutation>& generators) {
  const std::vector<Quadruple> all = switchable_quadruples(matrix);
  std::vector<Quadruple> firsts;
  std::vector<bool> reached(all.size());
  for (std::size_t first = 0; first < all.size(); ++first) {
    if (reached[first]) continue;
    reached[first] = true;
    firsts.push_back(all[first]);
    std::vector<Quadruple> orbit{all[first]};
    for (std::size_t next = 0; next < orbit.size(); ++next) {
      for (const Permutation& generator : generators) {
        Quadruple image = orbit[next];
        for (int& column : image) column = generator[column];
        std::sort(image.begin(), image.end());
        const std::size_t place = std::lower_bound(all.begin(), all.end(), image) - all.begin();
        if (!reached[place]) orbit.push_back(image);
        reached[place] = true;
      }
    }
  }
  return firsts;
}

}  // namespace

HadamardClassSearch::HadamardClassSearch(std::span<const Hadamard> starts) {
  for (const Hadamard& start : starts) {
    require_classifiable(start.order());
    waiting_.push_back({start.transposed(), {}});
  }
}

std::optional<HadamardClass> HadamardClassSearch::next(const Stop* stop) {
  while (!waiting_.empty()) {
    auto& [source, quadruples] = waiting_.front();
    const Hadamard matrix = quadruples.empty() ? source.transposed() : switched(source, quadruples.back());
    const HadamardSymmetry symmetry(matrix, stop);
    if (quadruples.empty()) {
      waiting_.pop_front();
    } else {
      quadruples.pop_back();
    }
    const std::span<const Word> form = symmetry.canonical_form().entries().packed();
    if (!forms_.emplace(form.begin(), form.end()).second) continue;
    waiting_.push_back({matrix, quadruples_to_switch(matrix, symmetry.column_generators())});
    return HadamardClass{matrix.normalised(), symmetry.column_representatives()};
  }
  return std::nullopt;
}

std::vector<Array> HadamardClass::saturated_arrays() const {
  std::vector<Array> arrays;
  arrays.reserve(columns.size());
  for (const int column : columns) arrays.push_back(matrix.saturated(column));
  return arrays;
}

std::vector<Array> HadamardClasses::saturated_arrays() const {
  std::vector<Array> arrays;
  for (const HadamardClass& one : classes) {
    for (Array& array : one.saturated_arrays()) arrays.push_back(std::move(array));
  }
  return arrays;
}

HadamardClasses hadamard_classes(std::span<const Hadamard> starts, std::size_t most, const Stop* stop) {
  HadamardClassSearch search(starts);
  HadamardClasses found;
  try {
    std::optional<HadamardClass> next;
    while ((next = search.next(stop)) && found.classes.size() < most) found.classes.push_back(std::move(*next));
    found.closed = !next;
  } catch (const Stopped&) {
    found.closed = false;
  }
  return found;
}

HadamardClasses hadamard_classes(int order, std::size_t most, const Stop* stop) {
  require_classifiable(order);
  return hadamard_classes(hadamard_matrices(order), most, stop);
}

std::vector<Array> saturated_arrays(const Hadamard& matrix, const Stop* stop) {
  std::vector<int> columns(matrix.order());
  std::iota(columns.begin(), columns.end(), 0);
  if (matrix.order() <= max_classified_hadamard_order) {
    columns = HadamardSymmetry(matrix, stop).column_representatives();
  }
  return HadamardClass{matrix, std::move(columns)}.saturated_arrays();
}

}  // namespace oasolve

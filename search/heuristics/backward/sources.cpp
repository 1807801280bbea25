#include "search/heuristics/backward/sources.hpp"

#include <algorithm>

#include "oa/construct/composer/constructed_arrays.hpp"
#include "oa/construct/derived.hpp"
#include "oa/construct/hadamard/orders.hpp"
#include "oasolve/error.hpp"
#include "symmetry/hadamard/hadamard_classes.hpp"

namespace oasolve {
namespace {

/// From order 32 on there are millions.
constexpr int max_classes = 2000;

bool can_switch(int order) {
  return order >= 16 && order <= max_classified_hadamard_order && has_hadamard_matrix(order);
}

/// A supply of `arrays_of(class)` for the classes of an order.
template <typename ArraysOf>
auto by_switching(int order, ArraysOf arrays_of) {
  return [search = HadamardClassSearch(hadamard_matrices(order)), left = max_classes,
          arrays_of](const Stop& stop) mutable {
    const std::optional<HadamardClass> next = left-- > 0 ? search.next(&stop) : std::nullopt;
    return next ? arrays_of(*next) : std::vector<Array>();
  };
}

}  // namespace

Sources::Sources(std::vector<Array> arrays) {
  if (arrays.empty()) refuse("there is no array to take columns from");
  supplies_.emplace_back([arrays = std::move(arrays), next = std::size_t{0}](const Stop& stop) mutable {
    if (next == arrays.size()) return std::vector<Array>();
    const Array& array = arrays[next];
    std::vector<Array> batch = is_hadamard(array) ? saturated_arrays(Hadamard(array), &stop) : std::vector{array};
    arrays[next++] = {};
    return batch;
  });
}

Sources::Sources(const Family& family, const Stop* stop) {
  for (Array& array : constructed_arrays(family.runs, family.levels, family.strength, stop)) {
    if (columns_supplied(array, family.levels) >= std::min(family.strength + 1, family.columns())) {
      arrays_.push_back(std::move(array));
    }
  }
  std::stable_partition(arrays_.begin(), arrays_.end(), [&](const Array& a) { return strength(a) >= family.strength; });
  if (arrays_.empty() || !family.two_level()) return;
  if (family.strength <= 2 && can_switch(family.runs)) {
    supplies_.emplace_back(by_switching(family.runs, [](const HadamardClass& one) { return one.saturated_arrays(); }));
  }
  if (family.strength <= 3 && can_switch(family.runs / 2)) {
    supplies_.emplace_back(by_switching(
        family.runs / 2, [](const HadamardClass& one) { return std::vector{fold_over(one.matrix.saturated())}; }));
  }
}

int Sources::max_columns(std::span<const int> wanted) {
  const std::lock_guard lock(mutex_);
  int widest = 0;
  for (const Array& array : arrays_) widest = std::max(widest, columns_supplied(array, wanted));
  return widest;
}

const Array& Sources::at(std::uint64_t index, const Stop& stop) {
  const std::lock_guard lock(mutex_);
  while (index >= arrays_.size() && !supplies_.empty()) {
    std::vector<Array> batch = supplies_.front()(stop);
    if (!batch.empty()) supplies_.push_back(std::move(supplies_.front()));
    supplies_.pop_front();
    for (Array& array : batch) arrays_.push_back(std::move(array));
  }
  return arrays_[index % arrays_.size()];
}

const Array& Sources::pick(Start& start) {
  const std::uint64_t turn = start.number / 2;
  if (start.number % 2 == 0) return at(turn, start.stop);
  const std::uint64_t early = (turn >> start.random.below(std::bit_width(turn | 1))) + 1;
  return at(start.random.word() % early, start.stop);
}

}  // namespace oasolve

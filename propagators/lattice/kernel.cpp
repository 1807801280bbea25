/// The integer solutions of the equalities, taken in one equality at a time.
///
/// Euclid's algorithm on the values that the basis vectors give to the next equality leaves one vector, the pivot,
/// with a value that is not zero. A multiple of the pivot mends the origin, or else no integer solution exists; the
/// other vectors are the new basis. Every level has the same left sides, so one basis serves an origin for each.
#include "propagators/lattice/kernel.hpp"

#include <algorithm>

#include "propagators/lattice/basis/reduction.hpp"

namespace oasolve::lattice {
namespace {

/// Entries grow with each equality, and a reduction brings them back. It is cheapest when it comes seldom.
constexpr std::int32_t large_entry = 1 << 12;

double value_of(const CountSystem::Equality& equality, const IntegerVector& vector) {
  std::int64_t sum = 0;
  for (const int set : equality.sets) sum += vector[set];
  return static_cast<double>(sum);  // Exact: far below 2^53, as are all the values that Euclid makes of it.
}

struct Row {
  IntegerVector* vector;
  double value;
};

std::int64_t norm_of(const IntegerVector& vector) {
  std::int64_t sum = 0;
  for (int g = 0; g < vector.size(); ++g) sum += std::abs(vector[g]);
  return sum;
}

/// Brings all values but one to zero, by the shortest vector of least value each time. Gives the pivot.
/// Few vectors serve so, and the rest stay close to orthogonal, which the reduction needs of them.
Row eliminate(std::vector<Row>& rows) {
  while (rows.size() > 1) {
    double least = std::abs(rows[0].value);
    for (const Row& row : rows) least = std::min(least, std::abs(row.value));
    Row pivot{};
    std::int64_t shortest = INT64_MAX;
    for (const Row& row : rows) {
      const std::int64_t norm = std::abs(row.value) == least ? norm_of(*row.vector) : INT64_MAX;
      if (norm < shortest) pivot = row;
      shortest = std::min(shortest, norm);
    }
    for (Row& row : rows) {
      if (row.vector == pivot.vector) continue;
      const double times = nearest(row.value / pivot.value);
      row.vector->subtract(times, *pivot.vector);
      row.value -= times * pivot.value;
    }
    std::erase_if(rows, [](const Row& row) { return row.value == 0; });
  }
  return rows[0];
}

/// False if no integer point of the lattice meets the equality.
bool impose(const CountSystem::Equality& equality, Lattice& lattice) {
  std::vector<Row> rows;
  rows.reserve(lattice.basis.size());
  for (IntegerVector& vector : lattice.basis) {
    const double value = value_of(equality, vector);
    if (value != 0) rows.push_back({&vector, value});
  }
  const Row pivot = rows.empty() ? Row{nullptr, 0} : eliminate(rows);
  for (std::size_t plane = 0; plane < lattice.origins.size(); ++plane) {
    const double excess = value_of(equality, lattice.origins[plane]) - equality.totals[plane];
    if (excess == 0) continue;
    if (pivot.vector == nullptr || std::fmod(excess, pivot.value) != 0) return false;
    lattice.origins[plane].subtract(excess / pivot.value, *pivot.vector);
  }
  if (pivot.vector != nullptr) lattice.basis.erase(lattice.basis.begin() + (pivot.vector - lattice.basis.data()));
  return true;
}

bool has_large_entry(const std::vector<IntegerVector>& vectors) {
  return std::any_of(vectors.begin(), vectors.end(), [](const auto& vector) { return vector.bound() > large_entry; });
}

void shrink(Lattice& lattice, int sets, const Stop* stop) {
  const std::vector<double> weights(padded(sets), 1.0);
  std::stable_sort(lattice.basis.begin(), lattice.basis.end(),
                   [](const auto& a, const auto& b) { return norm_of(a) < norm_of(b); });
  Reduction reduction(lattice, weights, stop);
  reduction.lll(0.5);
  reduction.centre_origins(std::vector<double>(weights.size()));
}

/// From the solutions for each level alone, those in which the counts of each set add up to its size.
/// The last level takes what the others leave, and meets its equalities because their totals add up too.
Lattice join_levels(const CountSystem& system, const Lattice& alone) {
  const int sets = system.sets();
  const int last = system.levels - 1;
  Lattice joined{{}, {IntegerVector(system.levels * sets)}};
  for (int set = 0; set < sets; ++set) {
    std::int64_t rest = system.size(set);
    for (int level = 0; level < last; ++level) {
      joined.origins[0].set(level * sets + set, alone.origins[level][set]);
      rest -= alone.origins[level][set];
    }
    joined.origins[0].set(last * sets + set, rest);
  }
  for (const IntegerVector& vector : alone.basis) {
    for (int level = 0; level < last; ++level) {
      IntegerVector& move = joined.basis.emplace_back(system.levels * sets);
      for (int set = 0; set < sets; ++set) {
        move.set(level * sets + set, vector[set]);
        move.set(last * sets + set, -vector[set]);
      }
    }
  }
  return joined;
}

}  // namespace

std::optional<Lattice> integer_solutions(const CountSystem& system, const Stop* stop) {
  if (!system.divisible) return std::nullopt;
  const int sets = system.sets();
  Lattice lattice;
  lattice.origins.assign(system.levels - 1, IntegerVector(sets));
  for (int set = 0; set < sets; ++set) lattice.basis.emplace_back(sets).set(set, 1);
  for (const CountSystem::Equality& equality : system.equalities) {
    if (!vectorised([&] { return impose(equality, lattice); })) return std::nullopt;
    if (has_large_entry(lattice.basis) || has_large_entry(lattice.origins)) shrink(lattice, sets, stop);
  }
  if (lattice.dimension() * (system.levels - 1) > max_dimensions) throw OutOfRange();
  shrink(lattice, sets, stop);
  if (system.levels == 2) return lattice;
  return join_levels(system, lattice);
}

}  // namespace oasolve::lattice

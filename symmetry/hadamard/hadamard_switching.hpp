#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "oa/construct/hadamard/hadamard.hpp"

/// Switching (W. P. Orrick, Switching operations for Hadamard matrices, 2008) negates a block of a Hadamard matrix
/// and gives another, which is often of another class. It is done on columns here; transpose for the rows.
namespace oasolve {

/// Four columns, in rising order.
using Quadruple = std::array<int, 4>;

/// Calls `visit(a, b, c, sizes)` for all columns a < b < c, in lexicographic order. For each d > c, `sizes[d]` is
/// the |J| of the four.
void for_each_triple(const Hadamard& matrix, const std::function<void(int, int, int, std::span<const int>)>& visit);

/// The quadruples that can be switched, in lexicographic order: the closed ones, with |J| = N, if 8 divides the order
/// N, and otherwise the Hall sets, with |J| = N - 8.
std::vector<Quadruple> switchable_quadruples(const Hadamard& matrix);

Hadamard switched(const Hadamard& matrix, const Quadruple& quadruple);

}  // namespace oasolve

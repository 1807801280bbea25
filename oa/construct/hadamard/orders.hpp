#pragma once

#include <vector>

#include "oa/construct/hadamard/hadamard.hpp"
#include "oasolve/types/hadamard_method.hpp"

/// Which Hadamard matrix there is for which order.
namespace oasolve {

inline constexpr int max_hadamard_order = 1024;

bool has_hadamard_matrix(int order);
bool has_hadamard_matrix(int order, HadamardMethod method);

/// A normalised matrix, by the first method that gives the order or by the one named.
/// Throws InputError, with the nearest orders that work, if there is none.
Hadamard hadamard_matrix(int order);
Hadamard hadamard_matrix(int order, HadamardMethod method);

/// A matrix by each method that gives the order, and the doubles of all those of half the order. Some may be
/// equivalent. Throws as above.
std::vector<Hadamard> hadamard_matrices(int order);

}  // namespace oasolve

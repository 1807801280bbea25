#pragma once

#include <random>
#include <vector>

#include "oasolve/array.hpp"

namespace oasolve::test {

using Random = std::mt19937_64;

/// Uniform in least..most.
int draw(Random& random, int least, int most);

/// Entries drawn independently: almost never orthogonal.
Array random_array(Random& random, int runs, const std::vector<int>& levels);

/// A random member of the array's isomorphism class. Columns change places only with those of the same level count.
Array shuffled(Random& random, const Array& array);

/// The saturated two-level array of Paley's first construction, for a prime of the form 4m+3.
Array paley_array(int prime);

}  // namespace oasolve::test

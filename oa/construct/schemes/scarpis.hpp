#pragma once

#include "oasolve/array.hpp"

/// From a square difference scheme of order n + 1, where n is a power of a prime, those of order (n + 1)·n^t over the
/// same group (Scarpis 1898 for t = 1 and two levels, de Launey 1986 in general).
namespace oasolve {

/// Whether a scheme of order `base` leads to one of this order, with t at least 1.
bool is_scarpis_order(int base, int order);

Array scarpis_scheme(const Array& base, int order);

}  // namespace oasolve

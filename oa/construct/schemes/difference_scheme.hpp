#pragma once

#include "oasolve/array.hpp"
#include "oasolve/stop.hpp"

/// A difference scheme D(r, c, s) has r rows and c columns over a group of s elements, and the difference of any two
/// columns holds each element equally often (Bose and Bush 1952). To *develop* it, repeat each row s times, adding
/// another element each time. That gives an OA(rs, c, s, 2), whose columns are also orthogonal to every balanced column
/// that is constant on the repeats.
namespace oasolve {

/// The columns of the widest scheme here with so many rows: at least 1.
int scheme_columns(int rows, int levels);

/// That scheme, developed. Row i gives the runs from i·levels on. Throws Stopped.
Array developed_scheme(int rows, int levels, const Stop* stop = nullptr);

}  // namespace oasolve

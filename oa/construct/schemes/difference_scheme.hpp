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

/// That scheme, with a run for each row.
Array difference_scheme(int rows, int levels);

/// A scheme whose rows fall into equal blocks, one after the other, with every column balanced in each block; and the
/// number of its columns, which may be 0.
Array blocked_scheme(int rows, int blocks, int levels);
int blocked_scheme_columns(int rows, int blocks, int levels);

/// The widest scheme, developed. Row i gives the runs from i·levels on. Throws Stopped.
Array developed_scheme(int rows, int levels, const Stop* stop = nullptr);

}  // namespace oasolve

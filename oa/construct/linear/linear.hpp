#pragma once

#include <string_view>
#include <vector>

#include "oasolve/array.hpp"
#include "oasolve/stop.hpp"

/// Arrays whose runs are the words of a linear code. `levels` is a prime power q, and Field numbers its elements.
/// Each function throws InputError, with the way out, for a request that it cannot serve.
/// Those that can take a second throw Stopped on request.
namespace oasolve {

using Generator = std::vector<std::vector<int>>;

/// A row for each line, as numbers between blanks or commas. With up to 10 levels they may also touch: "1021".
/// Blank lines and what follows a # are passed over.
Generator parse_generator(int levels, std::string_view text);

/// All q^n linear combinations of the n rows. The strength is t when any t columns of the generator are independent.
Array linear_array(int levels, const Generator& generator, const Stop* stop = nullptr);

/// The saturated OA(q^n, (q^n-1)/(q-1), q, 2) of Rao and Hamming: a column for each point of the projective space.
/// The first n columns are the full factorial. If `columns` is not 0, only the first so many are made.
Array rao_hamming(int levels, int dimension, int columns = 0, const Stop* stop = nullptr);

/// Bush's OA(q^t, q+1, q, t) from the polynomials of degree below t. It has q+2 columns if t = 3 and q is even,
/// and t+1 if t is q or more.
Array bush(int levels, int strength, const Stop* stop = nullptr);

/// The OA(q^4, q^2+1, q, 3) from an elliptic quadric, which has no three points on a line. `columns` is as above.
Array ovoid(int levels, int columns = 0);

}  // namespace oasolve

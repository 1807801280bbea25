#pragma once

#include "oasolve/api/files.hpp"
#include "oasolve/api/options.hpp"
#include "oasolve/types/hadamard_method.hpp"

namespace oasolve {

/// Each takes the fields of the request that its comment names, and refuses the others. q is a power of a prime.
enum class Construction {
  hadamard,             ///< Hadamard matrices: `runs` and `method`, or `from`; `all` or `classes`.
  saturated,            ///< Their OA(N, N-1, 2, 2): the same fields.
  fold_over,            ///< Two-level arrays with their mirror images: `runs` or `from`.
  rao_hamming,          ///< OA(q^n, (q^n-1)/(q-1), q, 2): `runs`, `levels`.
  addelman_kempthorne,  ///< OA(2q^n, 2(q^n-1)/(q-1) - 1, q, 2): `runs`, `levels`.
  bush,                 ///< OA(q^t, q+1, q, t): `levels`, `strength`.
  ovoid,                ///< OA(q^4, q^2+1, q, 3): `levels`, by default 3.
  linear,               ///< All combinations of the rows of a generator matrix: `levels`; `rows` or `generator`.
  nordstrom_robinson,   ///< OA(256,16,2,5) or a shortening of it: `runs`, by default 256.
  mixed,                ///< Composed from the others: `runs`, `levels`, `columns`, `strength`.
  difference_scheme,    ///< A developed scheme, with a column for its rows: `runs`, `levels`.
  latin_squares,        ///< Orthogonal Latin squares, as an OA(s^2, k, s, 2): `levels`.
  product,              ///< Each run of the array of `from` beside each run of the array of `other`.
  replace,              ///< The array of `from`, with a run of `other` for each level of `column`.
  group,                ///< One column made of the columns `group` of `from`, and those that are orthogonal to it.
  code,                 ///< A linear array, by search until the time limit: `runs`, `levels`, `columns`, `strength`.
};

struct ConstructRequest {
  Construction construction = Construction::mixed;
  Size size = {};
  ArraySource from = {};
  ArraySource other = {};
  std::optional<HadamardMethod> method = {};  ///< By default, the first that gives the order.
  bool all = false;  ///< Every class of matrices that switching reaches. From order 32 on it needs a time limit.
  int classes = 0;   ///< The first so many of those classes.
  std::vector<std::vector<int>> rows = {};
  std::string generator = {};  ///< A text file with a row on each line.
  std::string column = {};     ///< By name, or by number from 1.
  std::string group = {};      ///< The same, between commas.
  ArrayTarget output = {};
  bool keep_arrays = true;  ///< Whether the answer holds them too. Many arrays, or many levels, take much memory.
};

struct ConstructedArray {
  Array array;
  std::optional<int> strength;  ///< None for a Hadamard matrix, in which level 0 stands for +1.
};

struct ConstructAnswer {
  std::vector<ConstructedArray> arrays = {};
  int classes = 0;                  ///< How many were found, with `all` or `classes`.
  std::optional<bool> closed = {};  ///< With those: whether switching leads to no other class.
  bool complete = true;             ///< False if the search for classes ended before it had all that were asked for.
  Ending ending = {};
};

/// Every array is checked, and a note says what it is. Only a search for classes has a partial answer; otherwise a stop
/// throws Stopped. Throws InputError, with the nearest size that works, for what cannot be constructed.
ConstructAnswer construct(const ConstructRequest& request, const Control& control = {});

std::string to_json(const ConstructAnswer& answer);

}  // namespace oasolve

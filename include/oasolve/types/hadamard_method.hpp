#pragma once

namespace oasolve {

/// The constructions of Hadamard matrices, and the orders that they give.
enum class HadamardMethod {
  sylvester,   ///< Powers of 2.
  paley_1,     ///< q + 1, for a prime power q = 3 mod 4.
  paley_2,     ///< 2(q + 1), for a prime power q = 1 mod 4.
  kronecker,   ///< The product of two orders.
  williamson,  ///< 4, 12, 20, ..., 116.
  twin_prime,  ///< q(q + 2) + 1, for odd prime powers q and q + 2.
};

}  // namespace oasolve

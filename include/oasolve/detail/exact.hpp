#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <gmpxx.h>

namespace oasolve {

/// N²A_j passes 128 bits near 125 columns, and group orders pass it much sooner.
using BigInt = mpz_class;
using Rational = mpq_class;

BigInt binomial(int n, int k);
BigInt factorial(int n);

/// The greatest integer that is not above the value.
BigInt floor_of(const Rational& value);

/// The value rounded to `places` decimals, halves away from zero, without trailing zeros: "13.75", "4".
std::string decimal(const Rational& value, int places);

/// The exact value of "12", "13.75" or "9968/784"; nothing if the text is none of those.
std::optional<Rational> parse_rational(std::string_view text);

}  // namespace oasolve

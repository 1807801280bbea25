#include "oasolve/detail/exact.hpp"

namespace oasolve {
namespace {

BigInt power_of_ten(std::size_t exponent) {
  BigInt result;
  mpz_ui_pow_ui(result.get_mpz_t(), 10, exponent);
  return result;
}

std::optional<Rational> parse_decimal(std::string_view text) {
  std::string digits(text);
  std::size_t places = 0;
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    places = digits.size() - point;
  }
  if (digits.empty() || digits.find_first_not_of("0123456789") != std::string::npos) return std::nullopt;
  Rational value(BigInt(digits, 10), power_of_ten(places));
  value.canonicalize();
  return value;
}

}  // namespace

BigInt binomial(int n, int k) {
  BigInt result;
  if (k >= 0 && k <= n) mpz_bin_uiui(result.get_mpz_t(), n, k);
  return result;
}

BigInt factorial(int n) {
  BigInt result;
  mpz_fac_ui(result.get_mpz_t(), n);
  return result;
}

BigInt floor_of(const Rational& value) {
  BigInt result;
  mpz_fdiv_q(result.get_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
  return result;
}

std::string decimal(const Rational& value, int places) {
  Rational reduced = value;
  reduced.canonicalize();
  const BigInt scaled = floor_of(abs(reduced) * power_of_ten(places) + Rational(1, 2));
  std::string text = scaled.get_str();
  if (static_cast<int>(text.size()) <= places) text.insert(0, places + 1 - text.size(), '0');
  text.insert(text.size() - places, 1, '.');
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return reduced < 0 && scaled != 0 ? "-" + text : text;
}

std::optional<Rational> parse_rational(std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) return parse_decimal(text);
  const auto numerator = parse_decimal(text.substr(0, slash));
  const auto denominator = parse_decimal(text.substr(slash + 1));
  if (!numerator || !denominator || *denominator == 0) return std::nullopt;
  return Rational(*numerator / *denominator);
}

}  // namespace oasolve

#pragma once

#include <cstdint>
#include <vector>

namespace oasolve {

inline constexpr int max_field_size = 1024;

int least_prime_factor(int number);
bool is_prime_power(int number);

/// The finite field with q = p^m elements. Element number c_0 + c_1 p + c_2 p^2 + ... is the polynomial with those
/// coefficients, so for a prime q the arithmetic is that modulo q. Products are taken modulo the first primitive
/// polynomial x^m - r(x) in the order of the numbers of r: x^2+x+1 for 4 elements, x^3+x+1 for 8.
class Field {
 public:
  /// Throws InputError, with the nearest prime powers, unless `size` is one.
  explicit Field(int size);

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] int plus(int a, int b) const { return sums_[a * size_ + b]; }
  [[nodiscard]] int minus(int a, int b) const { return plus(a, times(b, prime_ - 1)); }
  [[nodiscard]] int times(int a, int b) const { return a == 0 || b == 0 ? 0 : powers_[logs_[a] + logs_[b]]; }
  [[nodiscard]] int over(int a, int b) const { return times(a, powers_[size_ - 1 - logs_[b]]); }

  /// Its powers are all the elements but 0. In a field of odd size it is no square.
  [[nodiscard]] int primitive() const { return powers_[1]; }

  /// In a field of odd size: 0 for 0, 1 for any other square, and -1 for the rest.
  [[nodiscard]] int character(int a) const { return a == 0 ? 0 : logs_[a] % 2 == 0 ? 1 : -1; }

 private:
  bool list_powers(int remainder);

  int size_;
  int prime_;
  std::vector<std::uint16_t> sums_;
  std::vector<int> powers_;  ///< Twice round, so that a sum of two logarithms needs no reduction.
  std::vector<int> logs_;
};

}  // namespace oasolve

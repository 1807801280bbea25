#include "oa/construct/field.hpp"

#include "oa/construct/nearest.hpp"
#include "oasolve/error.hpp"

namespace oasolve {

int least_prime_factor(int number) {
  for (int factor = 2; factor <= number / factor; ++factor) {
    if (number % factor == 0) return factor;
  }
  return number;
}

bool is_prime_power(int number) {
  if (number < 2) return false;
  const int prime = least_prime_factor(number);
  while (number % prime == 0) number /= prime;
  return number == 1;
}

Field::Field(int size) : size_(size), prime_(least_prime_factor(size)) {
  if (size > max_field_size) refuse("finite fields go up to {} elements here, not {}", max_field_size, size);
  if (!is_prime_power(size)) {
    refuse("this construction needs a finite field, so the levels must be a power of a prime; {} is not one (try {})",
           size, nearest_that_work(size, max_field_size, is_prime_power));
  }
  sums_.resize(size * size);
  for (int a = 0; a < size; ++a) {
    for (int b = 0; b < size; ++b) sums_[a * size + b] = (a + b) % prime_ + prime_ * plus(a / prime_, b / prime_);
  }
  int remainder = 1;
  while (!list_powers(remainder)) ++remainder;
}

/// Lists the powers of x, given that x^m is `remainder`. True if they are all the elements but 0.
bool Field::list_powers(int remainder) {
  const int top = size_ / prime_;
  powers_.assign(2 * (size_ - 1), 0);
  logs_.assign(size_, -1);
  int power = 1;
  for (int log = 0; log < size_ - 1; ++log) {
    if (power == 0 || logs_[power] >= 0) return false;
    logs_[power] = log;
    powers_[log] = powers_[log + size_ - 1] = power;
    const int carry = power / top;
    power = power % top * prime_;
    for (int i = 0; i < carry; ++i) power = plus(power, remainder);
  }
  return power == 1;
}

}  // namespace oasolve

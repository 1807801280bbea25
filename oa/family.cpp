#include "oasolve/family.hpp"

#include <algorithm>
#include <charconv>
#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "oa/run_bounds.hpp"
#include "oa/text/comma_list.hpp"
#include "oasolve/detail/exact.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

bool all_equal(std::span<const int> levels) {
  return std::adjacent_find(levels.begin(), levels.end(), std::not_equal_to<>()) == levels.end();
}

int times_divisible(int number, int prime) {
  int times = 0;
  for (; number % prime == 0; number /= prime) ++times;
  return times;
}

std::string nearest_multiples(int runs, const BigInt& step) {
  const BigInt below = runs / step * step;
  const BigInt above = below + step;
  return below > 0 ? fmt::format("{} or {}", below.get_str(), above.get_str()) : above.get_str();
}

int parse_count(std::string_view text, std::string_view whole) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  int value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc::result_out_of_range) refuse("{} in the levels '{}' is too large", text, whole);
  if (error != std::errc() || end != text.data() + text.size()) {
    refuse("cannot read the levels '{}'; give one number for all columns, or a list such as 3,2^4", whole);
  }
  return value;
}

void require_levels(int levels) {
  if (levels < 2 || levels > most_levels) refuse("a column has 2 to {} levels, not {}", most_levels, levels);
}

}  // namespace

void require_divisible(int runs, int strength, std::span<const int> levels) {
  // For each prime, the worst choice of columns is that of the highest powers.
  std::vector<int> clash;
  std::vector<int> order(levels.size());
  const auto chosen = std::span(order).first(std::min<std::size_t>(strength, levels.size()));
  const int largest = *std::max_element(levels.begin(), levels.end());
  for (int prime = 2; prime <= largest; ++prime) {
    if (mpz_probab_prime_p(BigInt(prime).get_mpz_t(), 1) == 0) continue;
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) {
      return times_divisible(levels[a], prime) > times_divisible(levels[b], prime);
    });
    int needed = 0;
    for (const int column : chosen) needed += times_divisible(levels[column], prime);
    if (clash.empty() && needed > times_divisible(runs, prime)) clash.assign(chosen.begin(), chosen.end());
  }
  if (clash.empty()) return;

  const BigInt step = run_step(levels, strength);
  if (all_equal(levels)) {
    refuse("strength {} with {} levels needs a multiple of {} runs; {} is not one (try {})", strength, levels[0],
           step.get_str(), runs, nearest_multiples(runs, step));
  }
  std::sort(clash.begin(), clash.end());
  std::vector<int> their_levels;
  BigInt product = 1;
  for (int& column : clash) {
    their_levels.push_back(levels[column]);
    product *= levels[column++];
  }
  refuse("columns {} have {} levels, and their product {} does not divide {} runs, as strength {} needs (try {} runs)",
         fmt::join(clash, " and "), fmt::join(their_levels, " and "), product.get_str(), runs, strength,
         nearest_multiples(runs, step));
}

Family Family::make(int runs, int strength, std::vector<int> levels, int columns) {
  if (runs < 2 || runs > most_solver_runs) refuse("the solver takes 2 to {} runs, not {}", most_solver_runs, runs);
  if (strength < 1) refuse("the strength must be at least 1, not {}", strength);
  if (strength >= 30 || (1 << strength) > runs) {
    refuse("strength {0} needs at least 2^{0} runs, and there are {1}; lower the strength", strength, runs);
  }
  if (columns < 0 || columns > most_solver_columns) {
    refuse("the solver takes 1 to {} columns, not {}", most_solver_columns, columns);
  }
  if (columns > 0 && columns < strength) {
    refuse("strength {0} needs at least {0} columns, not {1}; raise the columns or lower the strength", strength,
           columns);
  }
  if (levels.empty()) refuse("no levels were given");
  for (const int count : levels) require_levels(count);

  const int listed = static_cast<int>(levels.size());
  const bool open_ended = listed == 1 && columns == 0;
  if (open_ended) {
    if (strength == 1) refuse("at strength 1 a column may repeat, so the series never ends; give `columns`");
    columns = strength + 1;
    while (rao_bound(std::vector(columns, levels[0]), strength) <= runs) ++columns;
  } else if (listed > 1 && columns > listed) {
    refuse("the levels {} describe {} columns, not {}; lengthen the list or lower `columns`", levels_text(levels),
           listed, columns);
  } else if (listed > 1 && listed < strength) {
    refuse("strength {} needs the levels of at least as many columns; {} lists {}", strength, levels_text(levels),
           listed);
  }
  if (columns > 0) levels.resize(columns, int{levels[0]});
  require_divisible(runs, strength, levels);
  return {runs, strength, std::move(levels), open_ended};
}

bool Family::mixed() const { return !all_equal(levels); }

int Family::index() const {
  int result = runs;
  for (int column = 0; column < strength; ++column) result /= levels[column];
  return result;
}

Array Family::root() const { return Array::full_factorial(runs, std::span(levels).first(strength)); }

std::optional<Array> Family::arrange(const Array& array) const {
  if (array.columns() > columns()) return std::nullopt;
  std::vector<int> left = array.levels();
  std::vector<int> order;
  for (const int wanted : std::span(levels).first(array.columns())) {
    const auto column = std::find(left.begin(), left.end(), wanted);
    if (column == left.end()) return std::nullopt;
    *column = 0;
    order.push_back(static_cast<int>(column - left.begin()));
  }
  return array.project(order);
}

std::vector<int> parse_levels(std::string_view text) {
  std::vector<int> levels;
  for (const std::string_view term : io::comma_list(text)) {
    const std::size_t caret = term.find('^');
    const int count = parse_count(term.substr(0, caret), text);
    if (term.ends_with('^') && caret + 1 == term.size()) {
      refuse(
          "the levels '{0}' leave a count open, which only a series can do, and only in its last term; give the count, "
          "as in {1}^4",
          text, count);
    }
    const int repeats = caret == std::string_view::npos ? 1 : parse_count(term.substr(caret + 1), text);
    require_levels(count);
    if (repeats < 1 || repeats > most_solver_columns - static_cast<int>(levels.size())) {
      refuse("the levels '{}' must describe 1 to {} columns, and each term at least one", text, most_solver_columns);
    }
    levels.insert(levels.end(), repeats, count);
  }
  return levels;
}

std::string levels_text(std::span<const int> levels) {
  std::vector<std::string> terms;
  while (!levels.empty()) {
    std::size_t repeats = 1;
    while (repeats < levels.size() && levels[repeats] == levels[0]) ++repeats;
    terms.push_back(repeats == 1 ? fmt::format("{}", levels[0]) : fmt::format("{}^{}", levels[0], repeats));
    levels = levels.subspan(repeats);
  }
  return fmt::format("{}", fmt::join(terms, ","));
}

}  // namespace oasolve

#include "oa/construct/linear/linear.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "oa/construct/field.hpp"
#include "oa/construct/tabulate.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

/// A column of a generator.
using Point = std::vector<int>;

Field field_of(int levels) {
  if (levels < 2 || levels > most_levels) refuse("a column has 2 to {} levels, not {}", most_levels, levels);
  return Field(levels);
}

/// The first coordinate changes most slowly from run to run.
Array span_of(const Field& field, const std::vector<Point>& points, const Stop* stop) {
  const double runs = std::pow(field.size(), points.front().size());
  require_constructible(runs, points.size());
  Array array(static_cast<int>(runs));
  std::vector<Level> entries;
  for (const Point& point : points) {
    if (stop != nullptr) stop->throw_if_requested();
    entries.assign(1, 0);
    for (auto coordinate = point.rbegin(); coordinate != point.rend(); ++coordinate) {
      const std::size_t block = entries.size();
      for (int factor = 1; factor < field.size(); ++factor) {
        const int shift = field.times(factor, *coordinate);
        for (std::size_t run = 0; run < block; ++run) entries.push_back(field.plus(entries[run], shift));
      }
    }
    array.append_entries(field.size(), entries);
  }
  return array;
}

Point unit_point(int dimension, int place) {
  Point point(dimension);
  point[place] = 1;
  return point;
}

std::vector<Point> unit_points(int dimension) {
  std::vector<Point> points(dimension);
  for (int place = 0; place < dimension; ++place) points[place] = unit_point(dimension, place);
  return points;
}

/// A c for which x² + x + c has no root.
int irreducible_constant(const Field& field) {
  std::vector<bool> has_root(field.size());
  for (int x = 0; x < field.size(); ++x) has_root[field.minus(0, field.plus(field.times(x, x), x))] = true;
  return static_cast<int>(std::find(has_root.begin(), has_root.end(), false) - has_root.begin());
}

}  // namespace

Generator parse_generator(int levels, std::string_view text) {
  constexpr std::string_view separators = " ,\t\r";
  Generator rows;
  while (!text.empty()) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    line = line.substr(0, line.find('#'));
    std::vector<std::string_view> numbers;
    for (std::size_t at = 0; (at = line.find_first_not_of(separators, at)) < line.size(); at += numbers.back().size()) {
      numbers.push_back(line.substr(at, line.find_first_of(separators, at) - at));
    }
    if (numbers.empty()) continue;
    if (numbers.size() == 1 && levels <= 10) {
      const std::string_view digits = numbers.front();
      numbers.clear();
      for (std::size_t at = 0; at < digits.size(); ++at) numbers.push_back(digits.substr(at, 1));
    }
    std::vector<int>& row = rows.emplace_back();
    for (const std::string_view number : numbers) {
      const auto [end, error] = std::from_chars(number.data(), number.data() + number.size(), row.emplace_back());
      if (error != std::errc() || end != number.data() + number.size()) {
        refuse("cannot read entry {} in row {} of the generator matrix; give numbers from 0, as in 1,0,2,1", row.size(),
               rows.size());
      }
    }
  }
  return rows;
}

Array linear_array(int levels, const Generator& generator, const Stop* stop) {
  const Field field = field_of(levels);
  if (generator.empty() || generator.front().empty()) refuse("the generator matrix is empty; give at least one row");
  std::vector<Point> points(generator.front().size());
  for (const std::vector<int>& row : generator) {
    if (row.size() != points.size()) {
      refuse("one row of the generator matrix has {} entries and another has {}", points.size(), row.size());
    }
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (row[column] < 0 || row[column] >= levels) {
        refuse("with {} levels the generator's entries go from 0 to {}; {} is not one", levels, levels - 1,
               row[column]);
      }
      points[column].push_back(row[column]);
    }
  }
  const auto zero = std::find(points.begin(), points.end(), Point(generator.size()));
  if (zero != points.end()) {
    refuse("column {} of the generator matrix is zero, which gives a constant column; leave it out",
           zero - points.begin() + 1);
  }
  return span_of(field, points, stop);
}

Array rao_hamming(int levels, int dimension, int columns, const Stop* stop) {
  const Field field = field_of(levels);
  if (dimension < 2) refuse("an array of Rao and Hamming with {} levels has at least {} runs", levels, levels * levels);
  const double runs = std::pow(levels, dimension);
  require_constructible(runs, columns > 0 ? columns : (runs - 1) / (levels - 1));
  std::vector<Point> points = unit_points(dimension);
  for (int number = 1; number < runs; ++number) {
    Point point(dimension);
    for (int place = 0, rest = number; rest > 0; rest /= levels) point[place++] = rest % levels;
    const auto nonzero = [](int coordinate) { return coordinate != 0; };
    if (*std::find_if(point.begin(), point.end(), nonzero) == 1 &&
        std::count_if(point.begin(), point.end(), nonzero) > 1) {
      points.push_back(std::move(point));
    }
  }
  if (columns > 0) points.resize(columns);
  return span_of(field, points, stop);
}

Array bush(int levels, int strength, const Stop* stop) {
  const Field field = field_of(levels);
  if (strength < 2) refuse("Bush's arrays have a strength of at least 2, not {}", strength);
  require_constructible(std::pow(levels, strength), std::max(levels, strength) + 1.0);
  std::vector<Point> points;
  if (strength >= levels) {
    points = unit_points(strength);
    points.emplace_back(strength, 1);
  } else {
    for (int x = 0; x < levels; ++x) {
      Point& powers = points.emplace_back(strength, 1);
      for (int i = 1; i < strength; ++i) powers[i] = field.times(powers[i - 1], x);
    }
    points.push_back(unit_point(strength, strength - 1));
    if (strength == 3 && levels % 2 == 0) points.push_back(unit_point(strength, 1));
  }
  return span_of(field, points, stop);
}

Array ovoid(int levels, int columns) {
  const Field field = field_of(levels);
  const int c = irreducible_constant(field);
  std::vector<Point> points{unit_point(4, 3)};
  for (int x = 0; x < levels; ++x) {
    for (int y = 0; y < levels; ++y) {
      points.push_back({1, x, y, field.plus(field.times(x, field.plus(x, y)), field.times(c, field.times(y, y)))});
    }
  }
  if (columns > 0) points.resize(columns);
  return span_of(field, points, nullptr);
}

}  // namespace oasolve

#include "symmetry/classify.hpp"

#include <algorithm>

#include "oasolve/error.hpp"

namespace oasolve {
namespace {

/// The sizes, then each mask in as few bytes as hold the runs.
std::string key_of(const Array& form) {
  const int sizes[] = {form.runs(), form.columns()};
  const int bytes = (form.runs() + 7) / 8;
  const std::span<const Word> masks = form.packed();
  std::string key;
  key.reserve(sizeof sizes + form.columns() + masks.size() / form.words() * bytes);
  key.append(reinterpret_cast<const char*>(sizes), sizeof sizes);
  for (const int levels : form.levels()) key += static_cast<char>(levels - 1);
  for (std::size_t start = 0; start < masks.size(); start += form.words()) {
    for (int byte = 0; byte < bytes; ++byte) key += static_cast<char>(masks[start + byte / 8] >> byte % 8 * 8);
  }
  return key;
}

bool is_permutation_of(std::vector<int> points, int count) {
  std::sort(points.begin(), points.end());
  return static_cast<int>(points.size()) == count &&
         std::all_of(points.begin(), points.end(), [next = 0](int point) mutable { return point == next++; });
}

/// The list that holds `from[i]` at place `to[i]`.
std::vector<int> matched(const std::vector<int>& from, const std::vector<int>& to) {
  std::vector<int> result(from.size());
  for (std::size_t i = 0; i < from.size(); ++i) result[to[i]] = from[i];
  return result;
}

Relabelling to_canonical(const Array& array, const Stop* stop) {
  return ArraySymmetry(array, standard_colouring(array, stop), Labelling::canonical, stop).canonical();
}

}  // namespace

Classifier::Membership Classifier::add_form(const Array& form) {
  const auto [place, first] = numbers_.try_emplace(key_of(form), classes());
  return {place->second, first};
}

bool is_isomorphism(const Relabelling& relabelling, const Array& from, const Array& to) {
  if (from.runs() != to.runs() || from.columns() != to.columns() || !is_permutation_of(relabelling.runs, to.runs()) ||
      !is_permutation_of(relabelling.columns, to.columns()) ||
      relabelling.levels.size() != relabelling.columns.size()) {
    return false;
  }
  for (int column = 0; column < to.columns(); ++column) {
    const int source = relabelling.columns[column];
    const std::vector<int>& levels = relabelling.levels[column];
    if (from.levels(source) != to.levels(column) || !is_permutation_of(levels, to.levels(column))) return false;
    const std::vector<Level> before = from.entries(source);
    for (int run = 0; const Level after : to.entries(column)) {
      if (levels[after] != before[relabelling.runs[run++]]) return false;
    }
  }
  return true;
}

std::optional<Relabelling> find_isomorphism(const Array& from, const Array& to, const Stop* stop) {
  const Relabelling first = to_canonical(from, stop);
  const Relabelling second = to_canonical(to, stop);
  if (relabel(from, first) != relabel(to, second)) return std::nullopt;
  Relabelling result{matched(first.runs, second.runs), matched(first.columns, second.columns), first.levels};
  for (std::size_t place = 0; place < second.columns.size(); ++place) {
    result.levels[second.columns[place]] = matched(first.levels[place], second.levels[place]);
  }
  if (!is_isomorphism(result, from, to)) throw CheckError("equal canonical forms gave a relabelling that is wrong");
  return result;
}

}  // namespace oasolve

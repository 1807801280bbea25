#include "search/enumerate/part.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "oa/text/spelling.hpp"
#include "oasolve/error.hpp"
#include "oasolve/statistics.hpp"

namespace oasolve {
namespace {

/// With more children than this for each part, their scores rank them well enough, and patterns would cost too much.
constexpr std::size_t max_ranked_by_pattern = 8;

/// A label-free description of an array. Arrays with equal keys are told apart by their canonical forms.
struct Key {
  std::int64_t aberration = 0;
  Colour colour = 0;

  friend auto operator<=>(const Key&, const Key&) = default;
};

using ArrayAt = std::function<Array(std::size_t)>;

template <typename Value>
std::vector<std::size_t> rising_order(const std::vector<Value>& values) {
  std::vector<std::size_t> order(values.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return values[a] < values[b]; });
  return order;
}

/// Sets each aberration to the number of arrays with a better pattern.
void rank_by_pattern(std::vector<Key>& keys, const ArrayAt& array_at) {
  std::vector<ScaledGwp> patterns(keys.size());
  for (std::size_t i = 0; i < keys.size(); ++i) patterns[i] = scaled_gwp(array_at(i));
  const std::vector<std::size_t> order = rising_order(patterns);
  for (std::size_t rank = 0, better = 0; rank < order.size(); ++rank) {
    if (patterns[order[better]] != patterns[order[rank]]) better = rank;
    keys[order[rank]].aberration = static_cast<std::int64_t>(better);
  }
}

/// The place of `part` at each rank, when the ring starts at the part numbered `next` from 0.
std::vector<Part> parts_by_rank(std::size_t ranks, Part part, int next) {
  std::vector<Part> parts(ranks, Part{0, 0});
  for (std::size_t rank = 1; rank <= ranks; ++rank) {
    const auto sharers = static_cast<int>((part.count + rank - 1) / rank);
    const int place = (part.index - 1 - next + part.count) % part.count;
    if (place < sharers) parts[rank - 1] = {place + 1, sharers};
    next = (next + sharers) % part.count;
  }
  return parts;
}

PartAssignment assign_by(const std::vector<Key>& keys, const ArrayAt& array_at, Part part, const Stop& stop) {
  std::uint64_t digest = 0;
  for (const Key& key : keys) digest += scramble(scramble(key.aberration) ^ key.colour);
  const std::vector<Part> by_rank = parts_by_rank(keys.size(), part, static_cast<int>(digest % part.count));
  const std::vector<std::size_t> order = rising_order(keys);

  PartAssignment assigned{std::vector(keys.size(), Part{0, 0}), part.index == 1 ? -digest * (part.count - 1) : digest};
  for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
    bool concerned = false;
    while (end < order.size() && keys[order[end]] == keys[order[first]]) concerned |= by_rank[end++].count > 0;
    // Forms are costly. A tie among small subtrees stays together if it is at most half of what one part gets,
    const auto parts = static_cast<std::size_t>(part.count);
    if (first >= parts && 2 * (end - first) * parts <= keys.size()) {
      for (std::size_t rank = first; rank < end; ++rank) assigned.parts[order[rank]] = by_rank[first];
      continue;
    }
    // and of the others a part settles only those in which it has a share.
    if (!concerned) continue;
    std::vector<Array> forms(end - first);
    for (std::size_t i = 0; forms.size() > 1 && i < forms.size(); ++i) {
      stop.throw_if_requested();
      forms[i] = canonical_form(array_at(order[first + i]), &stop);
    }
    for (std::size_t rank = first; const std::size_t i : rising_order(forms)) {
      assigned.parts[order[first + i]] = by_rank[rank++];
    }
  }
  return assigned;
}

}  // namespace

Part Part::parse(std::string_view text) {
  const std::size_t slash = text.find('/');
  const auto index = io::whole_number(text.substr(0, slash));
  const auto count = slash == std::string_view::npos ? std::nullopt : io::whole_number(text.substr(slash + 1));
  if (!index || !count || *index < 1 || *index > *count || *count > max_count) {
    refuse("a part is I/N with I from 1 to N and N up to {}, such as 3/10; not '{}'", max_count, text);
  }
  return {static_cast<int>(*index), static_cast<int>(*count)};
}

std::string Part::text() const { return fmt::format("{}/{}", index, count); }

PartAssignment assign(std::span<const Array> arrays, Part part, const Stop& stop) {
  if (part.whole()) return {std::vector<Part>(arrays.size())};
  const ArrayAt array_at = [&](std::size_t i) { return arrays[i]; };
  std::vector<Key> keys(arrays.size());
  rank_by_pattern(keys, array_at);
  return assign_by(keys, array_at, part, stop);
}

PartAssignment assign(const Array& parent, const Children& children, Part part, const Stop& stop) {
  const ColumnList& columns = children.columns;
  const ArrayAt child_at = [&](std::size_t i) {
    Array child = parent;
    child.append(columns.levels(), columns[i]);
    return child;
  };
  // Two children of one class differ by an automorphism of the parent, which keeps the colour of the new column.
  const std::vector<Colour> run_colours = standard_colouring(parent).runs;
  std::vector<Key> keys(columns.size());
  for (std::size_t i = 0; i < keys.size(); ++i) {
    keys[i] = {children.scores[i], colour_of_column(columns[i], columns.levels(), run_colours)};
  }
  if (keys.size() <= max_ranked_by_pattern * part.count) rank_by_pattern(keys, child_at);
  return assign_by(keys, child_at, part, stop);
}

}  // namespace oasolve

#include "oasolve/array.hpp"

#include <algorithm>
#include <numeric>

#include "oasolve/error.hpp"

namespace oasolve {

void pack(std::span<const Level> entries, std::span<Word> packed) {
  const int runs = static_cast<int>(entries.size());
  const int words = words_for(runs);
  std::fill(packed.begin(), packed.end(), 0);
  for (int run = 0; run < runs; ++run) {
    if (entries[run] != 0) set_bit(&packed[(entries[run] - 1) * words], run);
  }
}

void unpack(Column packed, std::span<Level> entries) {
  const std::size_t words = words_for(static_cast<int>(entries.size()));
  std::fill(entries.begin(), entries.end(), 0);
  Level level = 1;
  for (std::size_t start = 0; start < packed.size(); start += words, ++level) {
    for_each_bit(packed.subspan(start, words), [&](int run) { entries[run] = level; });
  }
}

Array Array::from_rows(const std::vector<std::vector<int>>& rows) {
  Array array(static_cast<int>(rows.size()));
  const std::size_t columns = rows.empty() ? 0 : rows.front().size();
  for (const auto& row : rows) {
    if (row.size() != columns) refuse("one run has {} entries and another has {}", columns, row.size());
  }
  std::vector<Level> entries(rows.size());
  for (std::size_t column = 0; column < columns; ++column) {
    for (std::size_t run = 0; run < rows.size(); ++run) {
      const int entry = rows[run][column];
      if (entry < 0 || entry >= most_levels) refuse("levels go from 0 to {}; {} is not one", most_levels - 1, entry);
      entries[run] = static_cast<Level>(entry);
    }
    array.append_entries(*std::max_element(entries.begin(), entries.end()) + 1, entries);
  }
  return array;
}

Array Array::full_factorial(int runs, std::span<const int> levels) {
  Array array(runs);
  std::vector<Level> entries(runs);
  int block = runs;
  for (const int count : levels) {
    block /= count;
    for (int run = 0; run < runs; ++run) entries[run] = static_cast<Level>(run / block % count);
    array.append_entries(count, entries);
  }
  return array;
}

bool Array::two_level() const {
  return std::all_of(levels_.begin(), levels_.end(), [](int count) { return count == 2; });
}

Word Array::level_word(int column, int level, int word) const {
  const Word* masks = packed_.data() + start_[column];
  if (level > 0) return masks[(level - 1) * words() + word];
  Word rest = all_runs(runs_, word);
  for (int other = 0; other < levels_[column] - 1; ++other) rest &= ~masks[other * words() + word];
  return rest;
}

int Array::at(int run, int column) const {
  for (int level = 1; level < levels_[column]; ++level) {
    if (has_bit(&packed_[start_[column] + (level - 1) * words()], run)) return level;
  }
  return 0;
}

std::vector<Level> Array::entries(int column) const {
  std::vector<Level> result(runs_);
  unpack(this->column(column), result);
  return result;
}

std::vector<std::vector<int>> Array::rows() const {
  std::vector<std::vector<int>> result(runs_, std::vector<int>(columns()));
  for (int c = 0; c < columns(); ++c) {
    const std::vector<Level> values = entries(c);
    for (int run = 0; run < runs_; ++run) result[run][c] = values[run];
  }
  return result;
}

void Array::append(int levels, Column packed) {
  levels_.push_back(levels);
  start_.push_back(static_cast<int>(packed_.size()));
  packed_.insert(packed_.end(), packed.begin(), packed.end());
}

void Array::append_entries(int levels, std::span<const Level> entries) {
  levels_.push_back(levels);
  start_.push_back(static_cast<int>(packed_.size()));
  packed_.resize(packed_.size() + (levels - 1) * words());
  pack(entries, std::span(packed_).subspan(start_.back()));
}

void Array::remove_last() {
  packed_.resize(start_.back());
  start_.pop_back();
  levels_.pop_back();
}

Array Array::project(std::span<const int> columns) const {
  Array result(runs_);
  for (const int c : columns) result.append(levels_[c], column(c));
  return result;
}

Array Array::without(int column) const {
  std::vector<int> kept(columns());
  std::iota(kept.begin(), kept.end(), 0);
  kept.erase(kept.begin() + column);
  return project(kept);
}

Array Array::select_runs(std::span<const int> order) const {
  Array result(static_cast<int>(order.size()));
  std::vector<Level> before(runs_);
  std::vector<Level> after(order.size());
  for (int c = 0; c < columns(); ++c) {
    unpack(column(c), before);
    for (std::size_t run = 0; run < order.size(); ++run) after[run] = before[order[run]];
    result.append_entries(levels_[c], after);
  }
  return result;
}

std::vector<int> Array::sorted_order() const {
  const std::vector<std::vector<int>> table = rows();
  std::vector<int> order(runs_);
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return table[a] < table[b]; });
  return order;
}

}  // namespace oasolve

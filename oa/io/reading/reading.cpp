#include "oa/io/reading/reading.hpp"

#include <algorithm>

#include "oa/construct/hadamard/hadamard.hpp"
#include "oa/io/reading/selection.hpp"
#include "oa/statistics/balance.hpp"
#include "oasolve/error.hpp"

namespace oasolve::io {
namespace {

constexpr std::size_t max_megabytes_in_array = 512;

/// The different entries, in rising order.
std::vector<int> values_of(std::span<const int> column) {
  std::vector<int> values(column.begin(), column.end());
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

}  // namespace

std::vector<int> transposed(std::span<const int> entries, std::size_t length) {
  std::vector<int> result(entries.size());
  const std::size_t lines = entries.size() / length;
  for (std::size_t line = 0; line < lines; ++line) {
    for (std::size_t i = 0; i < length; ++i) result[i * lines + line] = entries[line * length + i];
  }
  return result;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 40;
  std::size_t end = std::min(text.size(), longest);
  while (end > 0 && end < text.size() && (text[end] & 0xC0) == 0x80) --end;
  std::string shown(text.substr(0, end));
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }, ' ');
  return fmt::format("'{}{}'", shown, end < text.size() ? "..." : "");
}

void Reading::throw_error(std::int64_t line, const std::string& cause) const {
  if (line == 0) refuse("{}: {}", file_, cause);
  refuse("{}, line {}: {}", file_, line, cause);
}

void Reading::say(std::vector<std::string>& said, std::string text) {
  if (std::find(said.begin(), said.end(), text) != said.end()) return;
  const bool last = said.size() == max_notes_of_a_kind;
  note_(fmt::format("{}: {}{}", file_, text, last ? " (more notes like this are left out)" : ""));
  said.push_back(std::move(text));
}

void Reading::check_stop() const {
  if (options_.stop != nullptr) options_.stop->throw_if_requested();
}

void Reading::check_size(std::int64_t line, std::int64_t runs, std::int64_t columns) const {
  if (within_file_limits(runs, columns)) return;
  fail(line, "{} runs by {} columns is past the limit of {} runs, {} columns and {} entries in one array", runs,
       columns, max_file_runs, max_file_columns, max_file_entries);
}

void Reading::count_bytes(std::size_t bytes) {
  check_stop();
  bytes_ += bytes;
  if (bytes_ >> 20 >= max_megabytes_in_array) {
    fail(0, "array {} takes more than the limit of {} MiB", arrays_ + 1, max_megabytes_in_array);
  }
}

void Reading::deliver(ArrayRecord record) {
  check_stop();
  bytes_ = 0;
  record.file = file_;
  record.number = ++arrays_;
  record.hadamard = record.array.runs() > 2 && is_hadamard(record.array);
  if (record.hadamard && options_.hadamard != HadamardAs::matrix) return deliver_hadamard(record.array);
  for (int column = 0; column < record.array.columns() && !record.hadamard; ++column) {
    if (is_constant(record.array, column)) {
      note("column {} is constant; it counts as a factor that stays at one level", record.column_name(column));
    }
  }
  visit_(std::move(record));
}

void Reading::deliver_hadamard(const Array& entries) {
  const Hadamard matrix(entries);
  const int order = matrix.order();
  const bool all = options_.hadamard == HadamardAs::all_arrays;
  note("a Hadamard matrix of order {} is read as {} (see `hadamard`)", order,
       all ? "all of its saturated arrays" : "the saturated array that its first column gives");
  for (int pivot = 0; pivot < (all ? order : 1); ++pivot) {
    visit_({.array = matrix.saturated(pivot), .file = file_, .number = arrays_, .hadamard = true});
  }
}

void Reading::deliver_codes(std::int64_t line, int runs, std::span<const int> entries, std::span<const int> levels,
                            ArrayRecord record) {
  std::vector<int> turned;
  if (options_.transpose) {
    turned = transposed(entries, runs);
    check_size(line, static_cast<int>(entries.size()) / runs, runs);
    runs = static_cast<int>(entries.size()) / runs;
    entries = turned;
    levels = {};
    record = {};
  }
  const auto [least, greatest] = std::minmax_element(entries.begin(), entries.end());
  const bool ranked = levels.empty() && (*least != 0 || *greatest >= most_levels);
  if (ranked) {
    note("the entries are not 0..s-1, so the levels of each column are numbered in rising order");
    record.labels.clear();
  }

  record.array = Array(runs);
  std::vector<Level> codes(runs);
  for (std::size_t column = 0; column * runs < entries.size(); ++column) {
    check_stop();
    const std::span<const int> given = entries.subspan(column * runs, runs);
    int count = 0;
    if (ranked) {
      const std::vector<int> values = values_of(given);
      count = static_cast<int>(values.size());
      if (count > most_levels) fail(line, "column {} has {} levels; the limit is {}", column + 1, count, most_levels);
      for (int run = 0; run < runs; ++run) {
        codes[run] = static_cast<Level>(std::lower_bound(values.begin(), values.end(), given[run]) - values.begin());
      }
      record.labels.emplace_back();
      for (const int value : values) record.labels.back().push_back(std::to_string(value));
    } else {
      count = levels.empty() ? *std::max_element(given.begin(), given.end()) + 1 : levels[column];
      for (int run = 0; run < runs; ++run) {
        if (given[run] < 0 || given[run] >= count) {
          fail(line, "column {} is said to have {} levels, but holds {}", column + 1, count, given[run]);
        }
        codes[run] = static_cast<Level>(given[run]);
      }
    }
    record.array.append_entries(std::max(count, 2), codes);
  }
  if (!options_.select.empty()) keep_selected(record, *this);
  deliver(std::move(record));
}

}  // namespace oasolve::io

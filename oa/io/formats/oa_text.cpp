// The text form: "columns runs count", then for each array a line with an index and a line for each run, then -1.

#include <algorithm>
#include <charconv>

#include "oa/io/formats/oa_format.hpp"
#include "oa/text/spelling.hpp"

namespace oasolve::io {
namespace {

/// False if the line holds anything but integers between blanks.
template <typename Integer>
bool read_integers(std::string_view line, std::vector<Integer>& numbers) {
  numbers.clear();
  const char* const end = line.data() + line.size();
  for (const char* at = line.data(); at != end;) {
    if (is_blank(*at)) {
      ++at;
      continue;
    }
    const auto [next, error] = std::from_chars(at, end, numbers.emplace_back());
    if (error != std::errc() || (next != end && !is_blank(*next))) return false;
    at = next;
  }
  return true;
}

bool is_comment(std::string_view line) { return trimmed(line).starts_with('#'); }

std::optional<std::string_view> next_content(TextLines& lines) {
  std::optional<std::string_view> line = lines.next();
  while (line && (trimmed(*line).empty() || is_comment(*line))) line = lines.next();
  return line;
}

void read_array(TextLines& lines, const OaHeader& header, Reading& reading) {
  const std::int64_t start = lines.number();
  std::vector<int> by_runs;
  std::vector<int> row;
  for (int run = 0; run < header.runs; ++run) {
    const std::optional<std::string_view> line = next_content(lines);
    if (!line) {
      reading.fail(lines.number(), "the file is cut off: array {} has {} of its {} runs", reading.arrays() + 1, run,
                   header.runs);
    }
    if (!read_integers(*line, row)) reading.fail(lines.number(), "{} is not a row of integers", excerpt(*line));
    if (static_cast<int>(row.size()) != header.columns) {
      reading.fail(lines.number(), "run {} of array {} has {} entries, but the header says {} columns", run + 1,
                   reading.arrays() + 1, row.size(), header.columns);
    }
    by_runs.insert(by_runs.end(), row.begin(), row.end());
  }
  reading.deliver_codes(start, header.runs, transposed(by_runs, header.columns));
}

}  // namespace

OaHeader checked_header(std::int64_t line, std::int64_t runs, std::int64_t columns, std::int64_t count,
                        const Reading& reading) {
  const int least = count == 0 ? 0 : 1;
  if (runs < least || columns < least || count < -1) {
    reading.fail(line, "the header claims {} arrays of {} runs and {} columns, which cannot be", count, runs, columns);
  }
  reading.check_size(line, runs, columns);
  return {static_cast<int>(runs), static_cast<int>(columns), count};
}

bool is_oa_text(const std::vector<std::string>& lines) {
  std::vector<std::vector<std::string_view>> start;
  for (const std::string& line : lines) {
    if (!is_comment(line)) start.push_back(words_of(line));
  }
  const auto are_integers = [&](std::size_t line, std::size_t count) {
    return start[line].size() == count &&
           std::all_of(start[line].begin(), start[line].end(), [](std::string_view word) {
             return word != "-" && std::all_of(word.begin() + (word[0] == '-' ? 1 : 0), word.end(), is_digit);
           });
  };
  if (start.empty() || !are_integers(0, 3)) return false;
  if (start.size() == 1) return true;
  // A line of sizes above packed digits is followed by more lines of one word, all as long.
  const bool packed = start.size() > 2 && start[2].size() == 1 && start[1][0].size() > 1 &&
                      start[2][0].size() == start[1][0].size() && start[0][0] != "1";
  return are_integers(1, 1) && !packed;
}

void read_oa_text(TextLines& lines, Reading& reading) {
  std::vector<std::int64_t> numbers;
  std::optional<std::string_view> line = next_content(lines);
  if (!line || !read_integers(*line, numbers) || numbers.size() != 3) {
    reading.fail(lines.number(), "a .oa file starts with its numbers of columns, runs and arrays, not with {}",
                 excerpt(line.value_or("")));
  }
  const OaHeader header = checked_header(lines.number(), numbers[1], numbers[0], numbers[2], reading);
  while ((line = next_content(lines))) {
    if (!read_integers(*line, numbers) || numbers.size() != 1) {
      reading.fail(lines.number(), "expected the index of an array or -1, not {}; the header says {} runs",
                   excerpt(*line), header.runs);
    }
    if (numbers[0] < 0) break;
    if (reading.arrays() == header.count) {
      reading.fail(lines.number(), "the header says {} arrays, but more follow", header.count);
    }
    read_array(lines, header, reading);
  }
  if (reading.arrays() < header.count) {
    reading.fail(lines.number(), "the file is cut off: the header says {} arrays, but it holds {}", header.count,
                 reading.arrays());
  }
  if (header.count < 0 && !line) reading.note("with no count and no closing -1, the list may be unfinished");
  while ((line = next_content(lines))) {
    if (read_integers(*line, numbers)) {
      reading.fail(lines.number(), "more numbers follow the closing -1; give joined files one by one");
    }
    reading.note("skipped line {}: {}", lines.number(), excerpt(*line));
  }
}

}  // namespace oasolve::io

#include "oa/io/formats/json_reader.hpp"

#include <algorithm>
#include <cmath>

#include "oa/io/files/unicode.hpp"
#include "oa/io/formats/json_scanner.hpp"
#include "oa/io/spelling.hpp"

namespace oasolve::io {
namespace {

/// An array, and what the object round it declares.
struct Found {
  std::int64_t line = 0;
  int runs = 0;
  int columns = 0;
  std::vector<int> by_runs;
  std::optional<std::int64_t> declared_runs;
  std::optional<std::int64_t> declared_columns;
  std::vector<std::string> levels;
  ArrayRecord record;
};

class JsonFile {
 public:
  JsonFile(ByteStream& bytes, Reading& reading) : json_(bytes, reading), reading_(reading) {}

  void read() {
    do {
      walk(true);
    } while (json_.peek() != '\0');
    if (reading_.arrays() == 0 && !is_list_) {
      reading_.fail(0, "the JSON holds no array: that is a list of rows, by itself or under the key \"array\"");
    }
  }

 private:
  /// Where `bare`, a list of lists is an array without a key to say so.
  void walk(bool bare) {
    if (json_.peek() == '{') return read_object();
    if (json_.peek() != '[') return json_.skip_value();
    if (!bare || json_.list_depth() != 2) return json_.each_item([&] { walk(bare); });
    Found found;
    read_rows(found);
    deliver(found);
  }

  void read_object() {
    Found found;
    json_.each_field([&](const std::string& key) {
      const char next = json_.peek();
      if (key == "array" && json_.list_depth() != 3 && next != 'n') {
        if (found.runs != 0) reading_.fail(json_.line(), "the key \"array\" comes twice in one object");
        read_rows(found);
      } else if ((key == "runs" || key == "columns") && is_digit(next)) {
        (key == "runs" ? found.declared_runs : found.declared_columns) = whole_number(json_.scalar());
      } else if ((key == "levels" || key == "names") && json_.list_depth() == 1) {
        (key == "levels" ? found.levels : found.record.names) = read_texts();
      } else if (key == "labels" && json_.list_depth() == 2) {
        json_.each_item([&] {
          reading_.check_size(json_.line(), 1, static_cast<int>(found.record.labels.size()) + 1);
          found.record.labels.push_back(read_texts(most_levels));
        });
      } else if (key == "request") {
        json_.skip_value();
      } else {
        is_list_ = is_list_ || key == "results" || (key == "arrays" && next == '[' && json_.is_empty_list());
        walk(key == "arrays" || key == "array");
      }
    });
    if (found.runs != 0) deliver(found);
  }

  /// One more than `most` is kept, so that the count is seen to be wrong.
  std::vector<std::string> read_texts(std::size_t most = max_file_columns) {
    std::vector<std::string> texts;
    json_.each_item([&] {
      if (texts.size() > most || json_.peek() == '[' || json_.peek() == '{') return json_.skip_value();
      texts.push_back(plain_text(json_.scalar()));
    });
    return texts;
  }

  int read_entry() {
    const std::string text = json_.scalar();
    if (text.size() == 1 && is_digit(text[0])) return text[0] - '0';
    const std::optional<double> number = number_in(text);
    if (!number || *number != std::floor(*number) || std::abs(*number) > INT32_MAX) {
      reading_.fail(json_.line(), "an entry of an array is an integer, and {} is not", excerpt(text));
    }
    return static_cast<int>(*number);
  }

  void read_rows(Found& found) {
    found.line = json_.line();
    json_.each_item([&] {
      int length = 0;
      ++found.runs;
      json_.each_item([&] {
        reading_.check_size(json_.line(), found.runs, std::max(++length, found.columns));
        found.by_runs.push_back(read_entry());
      });
      if (found.runs == 1) found.columns = length;
      if (length != found.columns || length == 0) {
        reading_.fail(json_.line(), "run {} of array {} has {} entries{}", found.runs, reading_.arrays() + 1, length,
                      found.runs == 1 ? "" : fmt::format(", but run 1 has {}", found.columns));
      }
    });
    if (found.runs == 0) reading_.fail(json_.line(), "array {} has no runs", reading_.arrays() + 1);
  }

  void deliver(Found& found) {
    const auto agree = [&](const char* key, std::optional<std::int64_t> declared, int actual) {
      if (declared.value_or(actual) == actual) return;
      reading_.fail(found.line, "array {} has {} runs and {} columns, but \"{}\" speaks of {}", reading_.arrays() + 1,
                    found.runs, found.columns, key, declared.value_or(0));
    };
    const auto length = [](const auto& list) {
      return list.empty() ? std::nullopt : std::optional<std::int64_t>(list.size());
    };
    agree("runs", found.declared_runs, found.runs);
    agree("columns", found.declared_columns, found.columns);
    agree("levels", length(found.levels), found.columns);
    agree("names", length(found.record.names), found.columns);
    agree("labels", length(found.record.labels), found.columns);
    std::vector<int> levels;
    for (const std::string& text : found.levels) {
      const double count = number_in(text).value_or(0);
      if (count < 1 || count > most_levels || count != std::floor(count)) {
        reading_.fail(found.line, "a column has 1 to {} levels, not {}", most_levels, excerpt(text));
      }
      levels.push_back(static_cast<int>(count));
    }
    reading_.deliver_codes(found.line, found.runs, transposed(found.by_runs, found.columns), levels,
                           std::move(found.record));
  }

  JsonScanner json_;
  Reading& reading_;
  bool is_list_ = false;  ///< The file is a list of arrays even if it holds none.
};

}  // namespace

bool is_json(std::string_view start) {
  std::string marks;  // The characters that are no white space, with a space where that parts two numbers.
  bool after_space = false;
  for (const char c : start) {
    const bool space = is_space(c);
    const bool after_number = !marks.empty() && (is_digit(marks.back()) || marks.back() == '.');
    if (!space && after_space && after_number && (is_digit(c) || c == '-')) marks += ' ';
    if (!space) marks += c;
    after_space = space;
  }
  if (marks.starts_with("{\"") || marks == "{" || marks == "{}" || marks.starts_with("[{") || marks == "[]") {
    return true;
  }
  return marks.starts_with("[[") && marks.find(' ') >= marks.find(']');
}

void read_json(ByteStream& bytes, Reading& reading) { JsonFile(bytes, reading).read(); }

}  // namespace oasolve::io

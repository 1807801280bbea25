#include "oa/io/formats/json_reader.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include <nlohmann/json.hpp>

#include "oa/text/spelling.hpp"
#include "oa/text/unicode.hpp"

namespace oasolve::io {
namespace {

/// The bytes of the file as the parser can take them. It wants UTF-8, keeps all white space between two values in
/// memory, and refuses the integers past 1e308 that our reports can hold. So long runs of digits or white space are cut
/// short: no value that the reader uses is that long.
class JsonBytes {
 public:
  explicit JsonBytes(ByteStream& bytes) : bytes_(bytes) {}

  struct Iterator {
    // NOLINTBEGIN(readability-identifier-naming): the standard gives the names.
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = char;
    // NOLINTEND(readability-identifier-naming)

    JsonBytes* source = nullptr;

    char operator*() const { return source->ahead()[0]; }
    Iterator& operator++() {
      source->advance();
      return *this;
    }
    bool operator==(const Iterator& /*end*/) const { return source->ahead().empty(); }
  };

  /// Of the last byte that was passed.
  [[nodiscard]] std::int64_t line() const { return line_; }

  /// Passes white space, and says whether anything follows it.
  bool has_more() {
    while (!ahead().empty() && is_space(ahead()[0])) advance();
    return !ahead().empty();
  }

 private:
  static constexpr int max_run = 300;

  std::string_view ahead() {
    if (!decoded_.empty()) return decoded_;
    std::string_view text = bytes_.look(1);
    if (text.empty() || is_ascii(text[0])) return text;
    text = bytes_.look(max_run).substr(0, max_run);
    std::size_t length = std::find_if(text.begin(), text.end(), is_ascii) - text.begin();
    // A long run of other letters is cut between two of them.
    while (length > max_run - 4 && (length == text.size() || (text[length] & 0xC0) == 0x80)) --length;
    decoded_ = as_utf8(text.substr(0, length));
    bytes_.skip(length);
    return decoded_;
  }

  void advance() {
    const auto continues = [&](char c) { return is_digit(c) ? is_digit(last_) : is_space(c) && is_space(last_); };
    do {
      const char next = ahead()[0];
      if (last_ == '\n' || (last_ == '\r' && next != '\n')) ++line_;
      run_ = continues(next) ? std::min(run_ + 1, max_run) : 1;
      last_ = next;
      if (decoded_.empty()) bytes_.skip(1);
      if (!decoded_.empty()) decoded_.erase(0, 1);
    } while (run_ == max_run && !ahead().empty() && continues(ahead()[0]));
  }

  static bool is_ascii(char c) { return (c & 0x80) == 0; }

  ByteStream& bytes_;
  std::string decoded_;  ///< It comes before the bytes.
  std::int64_t line_ = 1;
  char last_ = 0;
  int run_ = 0;
};

/// Gets the values from the parser one by one, and holds no more than one array.
class JsonFile final : public nlohmann::json::json_sax_t {
 public:
  JsonFile(ByteStream& bytes, Reading& reading) : bytes_(bytes), reading_(reading), open_(1) {}

  void read() {
    do {
      const JsonBytes::Iterator place{&bytes_};
      nlohmann::json::sax_parse(place, place, this, nlohmann::json::input_format_t::json, false);
    } while (bytes_.has_more());
    if (reading_.arrays() == 0 && !is_list_) {
      reading_.fail(0, "the JSON holds no array: that is a list of rows, by itself or under the key \"array\"");
    }
  }

  bool null() override { return open_.back().key == "array" || scalar("null"); }
  bool boolean(bool value) override { return scalar(value ? "true" : "false"); }
  bool number_integer(number_integer_t value) override { return scalar(fmt::format_int(value).str()); }
  bool number_unsigned(number_unsigned_t value) override { return scalar(fmt::format_int(value).str()); }
  bool number_float(number_float_t /*value*/, const std::string& token) override { return scalar(token); }
  bool string(std::string& text) override { return scalar(text); }
  bool binary(binary_t& /*bytes*/) override { return false; }

  bool key(std::string& name) override {
    open_.back().key = name;
    is_list_ = is_list_ || (name == "results" && open_.back().role == Role::object);
    return true;
  }

  bool start_object(std::size_t /*size*/) override {
    const Role role = role_of_list();
    if (role == Role::run) reading_.fail(bytes_.line(), "a run is a list of integers, not an object");
    if (role != Role::skipped) objects_.emplace_back();
    return open(role == Role::skipped ? role : Role::object);
  }

  bool end_object() override {
    if (close().role == Role::skipped) return true;
    if (objects_.back().rows.runs != 0) deliver(objects_.back());
    objects_.pop_back();
    return true;
  }

  bool start_array(std::size_t /*size*/) override {
    const Role role = role_of_list();
    if (role == Role::run) ++rows_.runs;
    if (role == Role::level_labels) {
      reading_.check_size(bytes_.line(), 1, std::ssize(objects_.back().record.labels) + 1);
      objects_.back().record.labels.emplace_back();
    }
    return open(role);
  }

  bool end_array() override {
    const Open list = close();
    if (list.role == Role::run) end_run(list.items);
    if (list.role == Role::rows) end_rows();
    if (list.role == Role::arrays && list.items == 0) {
      if (open_.back().key == "array") reading_.fail(bytes_.line(), "array {} has no runs", reading_.arrays() + 1);
      is_list_ = is_list_ || open_.back().key == "arrays";
    }
    return true;
  }

  bool parse_error(std::size_t /*place*/, const std::string& token,
                   const nlohmann::json::exception& /*error*/) override {
    const std::int64_t line = bytes_.line();
    const std::string shown = excerpt(plain_text(token.substr(token.size() - std::min<std::size_t>(token.size(), 24))));
    reading_.fail(line, "the JSON is {} at the end of {}", bytes_.has_more() ? "faulty" : "cut off or faulty", shown);
  }

 private:
  enum class Role {
    object,
    searched,  ///< A list that may hold objects with arrays.
    arrays,    ///< The same, where a list of lists is an array too. The first entry shows which is which.
    rows,
    run,
    levels,
    names,
    labels,
    level_labels,
    skipped
  };

  /// A list or an object that has begun.
  struct Open {
    Role role = Role::arrays;
    std::int64_t line = 0;
    std::int64_t items = 0;
    std::string key = {};  ///< The last one.
  };

  struct Rows {
    std::int64_t line = 0;
    int runs = 0;
    int columns = 0;
    std::vector<int> entries = {};
  };

  /// An array, and what the object round it declares.
  struct Found {
    Rows rows = {};
    std::optional<std::int64_t> runs = {};
    std::optional<std::int64_t> columns = {};
    std::vector<std::string> levels = {};
    ArrayRecord record = {};
  };

  /// Of a list that would begin here.
  [[nodiscard]] Role role_of_list() const {
    const auto& [role, line, items, key] = open_.back();
    if (role == Role::run) reading_.fail(bytes_.line(), "an entry of an array is an integer, not a list or an object");
    if (role == Role::rows) return Role::run;
    if (role == Role::labels) return Role::level_labels;
    if (role == Role::searched || role == Role::arrays) return role;
    if (role != Role::object || key == "request") return Role::skipped;
    if (key == "array" || key == "arrays") return Role::arrays;
    return key == "levels"   ? Role::levels
           : key == "names"  ? Role::names
           : key == "labels" ? Role::labels
                             : Role::searched;
  }

  bool open(Role role) {
    constexpr std::size_t max_depth = 64;
    if (open_.size() > max_depth)
      reading_.fail(bytes_.line(), "the JSON is nested deeper than the limit of {}", max_depth);
    ++open_.back().items;
    open_.push_back({role, bytes_.line()});
    return true;
  }

  Open close() {
    Open last = std::move(open_.back());
    open_.pop_back();
    return last;
  }

  bool scalar(const std::string& text) {
    Open& here = open_.back();
    Open* const outer = open_.size() > 2 ? &here - 1 : nullptr;
    const bool inner = here.role == Role::arrays && outer != nullptr;
    if (++here.items == 1 && inner && outer->role == Role::arrays && outer->items == 1) {
      outer->role = Role::rows;
      here.role = Role::run;
      rows_ = {.line = outer->line, .runs = 1};
    }
    const bool under_array = here.role == Role::object ? here.key == "array" : inner && outer->key == "array";
    if (under_array || here.role == Role::rows) {
      reading_.fail(bytes_.line(), "an array is a list of runs, each of them a list, and {} is no list", excerpt(text));
    }
    // One more is kept than there may be, so that the count is seen to be wrong.
    const auto keep = [&](std::vector<std::string>& texts, int max_count) {
      if (std::ssize(texts) <= max_count) texts.push_back(plain_text(text));
    };
    if (here.role == Role::run) add_entry(text, here.items);
    if (here.role == Role::levels) keep(objects_.back().levels, max_file_columns);
    if (here.role == Role::names) keep(objects_.back().record.names, max_file_columns);
    if (here.role == Role::level_labels) keep(objects_.back().record.labels.back(), most_levels);
    if (here.role == Role::object && here.key == "runs") objects_.back().runs = whole_number(text);
    if (here.role == Role::object && here.key == "columns") objects_.back().columns = whole_number(text);
    return true;
  }

  void add_entry(const std::string& text, std::int64_t length) {
    reading_.check_size(bytes_.line(), rows_.runs, std::max<std::int64_t>(length, rows_.columns));
    const std::optional<double> number = text.size() == 1 && is_digit(text[0]) ? text[0] - '0' : number_in(text);
    if (!number || *number != std::floor(*number) || std::abs(*number) > INT32_MAX) {
      reading_.fail(bytes_.line(), "an entry of an array is an integer, and {} is not", excerpt(text));
    }
    rows_.entries.push_back(static_cast<int>(*number));
  }

  void end_run(std::int64_t length) {
    if (rows_.runs == 1) rows_.columns = static_cast<int>(length);
    if (length == rows_.columns) return;
    reading_.fail(bytes_.line(), "run {} of array {} has {} entries, but run 1 has {}", rows_.runs,
                  reading_.arrays() + 1, length, rows_.columns);
  }

  /// Under the key "array" the rows wait for the end of their object.
  void end_rows() {
    Found bare;
    Found& found = open_.back().key == "array" ? objects_.back() : bare;
    if (found.rows.runs != 0) reading_.fail(rows_.line, "the key \"array\" comes twice in one object");
    found.rows = std::exchange(rows_, {});
    if (&found == &bare) deliver(bare);
  }

  void deliver(Found& found) {
    const auto agree = [&](const char* key, std::optional<std::int64_t> declared, int actual) {
      if (declared.value_or(actual) == actual) return;
      reading_.fail(found.rows.line, "array {} has {} runs and {} columns, but \"{}\" speaks of {}",
                    reading_.arrays() + 1, found.rows.runs, found.rows.columns, key, declared.value_or(0));
    };
    const auto length = [](const auto& list) {
      return list.empty() ? std::nullopt : std::optional<std::int64_t>(list.size());
    };
    agree("runs", found.runs, found.rows.runs);
    agree("columns", found.columns, found.rows.columns);
    agree("levels", length(found.levels), found.rows.columns);
    agree("names", length(found.record.names), found.rows.columns);
    agree("labels", length(found.record.labels), found.rows.columns);
    std::vector<int> levels;
    for (const std::string& text : found.levels) {
      const double count = number_in(text).value_or(0);
      if (count < 1 || count > most_levels || count != std::floor(count)) {
        reading_.fail(found.rows.line, "a column has 1 to {} levels, not {}", most_levels, excerpt(text));
      }
      levels.push_back(static_cast<int>(count));
    }
    reading_.deliver_codes(found.rows.line, found.rows.runs, transposed(found.rows.entries, found.rows.columns), levels,
                           std::move(found.record));
  }

  JsonBytes bytes_;
  Reading& reading_;
  std::vector<Open> open_;      ///< The first stands for the file.
  std::vector<Found> objects_;  ///< Of the objects that are open and not skipped.
  Rows rows_;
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

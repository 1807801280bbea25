#include "oa/io/reading/selection.hpp"

#include <algorithm>
#include <numeric>

#include "oa/text/spelling.hpp"

namespace oasolve::io {
namespace {

class Columns {
 public:
  Columns(int count, const std::vector<std::string>& names, Reading& reading)
      : count_(count), names_(names), reading_(reading) {}

  /// A name wins over a number, and the exact name over one in another case.
  [[nodiscard]] std::optional<int> find(std::string_view item) const {
    item = trimmed(item);
    if (item.empty()) return std::nullopt;
    for (const bool exact : {true, false}) {
      const auto matches = [&](const std::string& name) {
        return exact ? name == item : lower_case(name) == lower_case(item);
      };
      const auto found = std::find_if(names_.begin(), names_.end(), matches);
      if (found == names_.end()) continue;
      if (std::any_of(found + 1, names_.end(), matches)) {
        reading_.fail(0, "several columns are called {}; give `select` their numbers", excerpt(item));
      }
      return static_cast<int>(found - names_.begin());
    }
    const std::optional<std::int64_t> number = whole_number(item);
    if (!number || *number < 1 || *number > count_) return std::nullopt;
    return static_cast<int>(*number) - 1;
  }

  /// Appends the column or the range that the item stands for. An open range goes to the last column.
  [[nodiscard]] bool add(std::string_view item, std::vector<int>& chosen) const {
    if (const std::optional<int> column = find(item)) {
      chosen.push_back(*column);
      return true;
    }
    for (std::size_t dash = 1; (dash = item.find_first_of("-:", dash)) != std::string_view::npos; ++dash) {
      const std::optional<int> first = find(item.substr(0, dash));
      const std::optional<int> last = dash + 1 == item.size() ? count_ - 1 : find(item.substr(dash + 1));
      if (!first || !last || *first > *last) continue;
      for (int column = *first; column <= *last; ++column) chosen.push_back(column);
      return true;
    }
    return false;
  }

  [[nodiscard]] std::string description() const {
    constexpr std::size_t max_shown = 20;
    std::string text = fmt::format("the columns are 1 to {}", count_);
    for (std::size_t i = 0; i < std::min(names_.size(), max_shown); ++i) {
      text += (i == 0 ? ": " : ", ") + excerpt(names_[i]);
    }
    return names_.size() > max_shown ? text + ", ..." : text;
  }

 private:
  int count_;
  const std::vector<std::string>& names_;
  Reading& reading_;
};

}  // namespace

std::vector<int> selected_columns(int count, const std::vector<std::string>& names, Reading& reading) {
  std::vector<int> chosen;
  std::string_view rest = reading.options().select;
  if (rest == "all") {
    chosen.resize(count);
    std::iota(chosen.begin(), chosen.end(), 0);
    return chosen;
  }
  const Columns columns(count, names, reading);
  while (!rest.empty()) {
    // A name may hold commas itself, so an item that names nothing is tried again with the next piece.
    std::size_t end = rest.find(',');
    while (!columns.add(rest.substr(0, end), chosen)) {
      if (end == std::string_view::npos) {
        reading.fail(0, "`select` asks for {}, but {}", excerpt(rest.substr(0, rest.find(','))), columns.description());
      }
      end = rest.find(',', end + 1);
    }
    rest = end == std::string_view::npos ? "" : rest.substr(end + 1);
  }
  std::vector<int> sorted = chosen;
  std::sort(sorted.begin(), sorted.end());
  if (const auto twice = std::adjacent_find(sorted.begin(), sorted.end()); twice != sorted.end()) {
    reading.fail(0, "`select` asks for column {} twice", *twice + 1);
  }
  return chosen;
}

std::vector<std::string> selected_names(const std::vector<int>& columns, const std::vector<std::string>& names) {
  std::vector<std::string> result;
  result.reserve(columns.size());
  for (const int column : columns) {
    result.push_back(names.empty() || names[column].empty() ? fmt::format("X{}", column + 1) : names[column]);
  }
  return result;
}

void keep_selected(ArrayRecord& record, Reading& reading) {
  if (reading.options().select == "all") return;
  const std::vector<int> columns = selected_columns(record.array.columns(), record.names, reading);
  record.array = record.array.project(columns);
  record.names = selected_names(columns, record.names);
  if (record.labels.empty()) return;
  std::vector<std::vector<std::string>> labels;
  labels.reserve(columns.size());
  for (const int column : columns) labels.push_back(std::move(record.labels[column]));
  record.labels = std::move(labels);
}

}  // namespace oasolve::io

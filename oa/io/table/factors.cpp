#include "oa/io/table/factors.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "oa/io/formats/formats.hpp"
#include "oa/io/selection.hpp"
#include "oa/io/spelling.hpp"
#include "oa/io/table/center_points.hpp"
#include "oa/io/table/levels.hpp"

namespace oasolve::io {
namespace {

enum class Role { factor, empty, array_number, bookkeeping, run_label, response, remark, constant_remark };

const char* reason_to_skip(Role role) {
  switch (role) {
    case Role::bookkeeping:
      return "by its name is no factor (see --select)";
    case Role::run_label:
      return "only numbers or names the runs (see --select)";
    case Role::response:
      return "has too many different values for a factor (see --select)";
    case Role::remark:
      return "is mostly empty";
    case Role::constant_remark:
      return "has one word throughout";
    default:
      return "is empty";
  }
}

class Columns {
 public:
  Columns(const Block& block, const Cells& cells, Reading& reading) : block_(block), cells_(cells), reading_(reading) {
    const int width = std::max(block.width(), static_cast<int>(block.header.size()));
    for (const CellId name : block.header) names_.push_back(cells[name].text);
    if (!names_.empty()) names_.resize(width);
  }

  ArrayRecord read() {
    const int width = std::max(block_.width(), static_cast<int>(names_.size()));
    const bool guessing = reading_.options().select.empty();
    std::vector<int> chosen = guessing ? std::vector<int>() : selected_columns(width, names_, reading_);
    std::vector<Factor> factors;
    if (guessing) {
      factors = guess_factors(width, chosen);
    } else {
      if (reading_.options().select == "all") std::erase_if(chosen, [&](int column) { return is_filler(column); });
      for (const int column : chosen) factors.push_back(factor(column, Tally(block_, column)));
    }
    if (factors.empty()) reading_.fail(block_.line(0), "none of the columns here is a factor; see --select");
    reading_.check_size(block_.line(0), block_.rows(), static_cast<int>(factors.size()));

    std::vector<int> blocks;
    for (int column = 0; column < std::ssize(names_); ++column) {
      const std::string name = lower_case(names_[column]);
      if ((name != "block" && name != "blocks") || std::count(chosen.begin(), chosen.end(), column) > 0) continue;
      if (const Tally tally(block_, column); tally.size() > 1) blocks = tally.of_row;
    }
    if (reading_.options().select != "all") drop_center_points(factors, blocks);
    note_gaps(factors, chosen);
    ArrayRecord record = record_of(factors);
    record.blocks = std::move(blocks);
    if (!names_.empty() || (!guessing && reading_.options().select != "all")) {
      record.names = selected_names(chosen, names_);
    }
    return record;
  }

 private:
  [[nodiscard]] bool named(int column) const { return !names_.empty() && !names_[column].empty(); }

  [[nodiscard]] std::string name(int column) const {
    return named(column) ? excerpt(names_[column]) : std::to_string(column + 1);
  }

  [[nodiscard]] bool is_called_run(int column) const { return named(column) && lower_case(names_[column]) == "run"; }

  [[nodiscard]] bool is_filler(int column) const {
    const Role found = role(column, Tally(block_, column));
    return found == Role::empty || found == Role::array_number;
  }

  Factor factor(int column, const Tally& tally) { return read_factor(block_, tally, name(column), cells_, reading_); }

  /// No column with more levels than half the runs is orthogonal to another.
  [[nodiscard]] Role role(int column, const Tally& tally) const {
    const int filled = block_.rows() - tally.count(empty_cell);
    if (filled == 0) return Role::empty;
    if (named(column) && column == 0 && names_[0] == array_number_heading) return Role::array_number;
    if (named(column) && names_bookkeeping(names_[column])) return Role::bookkeeping;
    if (is_called_run(column) && tally.size() == block_.rows()) return Role::run_label;
    const auto any_cell = [&](const auto& test) {
      return std::any_of(tally.values.begin(), tally.values.end(),
                         [&](const auto& value) { return test(cells_[value.cell]); });
    };
    const auto has_words = [&] { return any_cell([](const Cell& cell) { return cell.is_word(); }); };
    if (2 * filled < block_.rows() && (named(column) || has_words())) return Role::remark;
    if (tally.size() == 1) return named(column) && has_words() ? Role::constant_remark : Role::factor;
    if (tally.repeats() && tally.size() <= most_levels) return Role::factor;
    const bool fractions =
        any_cell([](const Cell& cell) { return cell.number && *cell.number != std::floor(*cell.number); });
    const bool set_apart = !names_.empty() || fractions || has_words();
    const int different = count_different(tally);
    if (different == block_.rows() && different >= (set_apart || column == 0 ? 4 : 5)) {
      return !fractions && (has_words() || numbers_the_runs(tally)) ? Role::run_label : Role::response;
    }
    const bool many = different > 4 && 2 * different > block_.rows();
    return different > most_levels || (set_apart && many) ? Role::response : Role::factor;
  }

  /// Spellings of one number count once.
  [[nodiscard]] int count_different(const Tally& tally) const {
    std::set<double> numbers;
    int others = 0;
    for (const Tally::Value& value : tally.values) {
      const std::optional<double> number = cells_[value.cell].number;
      if (number) numbers.insert(*number);
      others += number ? 0 : 1;
    }
    return others + static_cast<int>(numbers.size());
  }

  [[nodiscard]] bool numbers_the_runs(const Tally& tally) const {
    return std::all_of(tally.values.begin(), tally.values.end(), [&](const Tally::Value& value) {
      const double number = cells_[value.cell].number.value_or(-1);
      return number >= 0 && number <= block_.rows();
    });
  }

  std::vector<Factor> guess_factors(int width, std::vector<int>& chosen) {
    std::vector<Factor> factors;
    std::vector<std::pair<int, Role>> skipped;
    factors.reserve(width);
    for (int column = 0; column < width; ++column) {
      const Tally tally(block_, column);
      if (const Role found = role(column, tally); found != Role::factor) {
        skipped.emplace_back(column, found);
        continue;
      }
      chosen.push_back(column);
      factors.push_back(factor(column, tally));
    }
    // If nothing else is left, as in a Latin hypercube, the columns of many numbers are the design.
    const bool keep_numbers = factors.empty();
    for (const auto& [column, found] : skipped) {
      if (keep_numbers && !is_called_run(column) && (found == Role::run_label || found == Role::response) &&
          cells_[block_.at(0, column)].number) {
        chosen.push_back(column);
        factors.push_back(factor(column, Tally(block_, column)));
      } else {
        note_skipped(column, found);
      }
    }
    return factors;
  }

  void note_skipped(int column, Role found) {
    if (found == Role::array_number) return;
    reading_.note("skipped column {}, which {}", name(column), reason_to_skip(found));
  }

  void drop_center_points(std::vector<Factor>& factors, std::vector<int>& blocks) {
    const auto marks_them = [](const std::string& name) {
      return lower_case(name) == "pttype" || lower_case(name) == "centerpt";
    };
    const int dropped =
        remove_center_points(factors, blocks, cells_, std::any_of(names_.begin(), names_.end(), marks_them));
    if (dropped > 0) reading_.note("skipped {} centre point{} (see --select all)", dropped, dropped == 1 ? "" : "s");
  }

  /// Such a column may be a factor of fewer levels, or one that misses a level.
  void note_gaps(const std::vector<Factor>& factors, const std::vector<int>& chosen) {
    const auto by_levels = [](const Factor& a, const Factor& b) { return a.levels.size() < b.levels.size(); };
    const std::vector<CellId>& all = std::max_element(factors.begin(), factors.end(), by_levels)->levels;
    for (std::size_t i = 0; i < factors.size() && names_.empty(); ++i) {
      const std::vector<CellId>& own = factors[i].levels;
      const auto is_shared = [&](CellId level) { return std::find(all.begin(), all.end(), level) != all.end(); };
      if (own.size() > 1 && !std::equal(own.begin(), own.end(), all.begin()) &&
          std::all_of(own.begin(), own.end(), is_shared)) {
        reading_.note("column {} lacks levels that others have, and is read with {}", name(chosen[i]), own.size());
      }
    }
  }

  /// A column of ones stays at the upper level if other columns show that it is the upper one.
  static void place_constants(std::vector<Factor>& factors) {
    for (Factor& constant : factors) {
      if (constant.levels.size() != 1) continue;
      const auto model =
          std::find_if(factors.begin(), factors.end(), [](const Factor& f) { return f.levels.size() == 2; });
      if (model == factors.end()) return;
      if (model->levels[1] != constant.levels[0]) continue;
      constant.levels = model->levels;
      std::fill(constant.entries.begin(), constant.entries.end(), 1);
    }
  }

  ArrayRecord record_of(std::vector<Factor>& factors) const {
    place_constants(factors);
    ArrayRecord record{Array(static_cast<int>(factors.front().entries.size()))};
    bool coded = true;
    for (const Factor& one : factors) {
      record.array.append_entries(std::max<int>(one.levels.size(), 2), one.entries);
      for (std::size_t level = 0; level < one.levels.size(); ++level) {
        coded &= cells_[one.levels[level]].number == level;
      }
    }
    if (coded) return record;
    for (const Factor& one : factors) {
      record.labels.emplace_back();
      for (const CellId level : one.levels) record.labels.back().push_back(label_of(cells_[level]));
    }
    return record;
  }

  const Block& block_;
  const Cells& cells_;
  Reading& reading_;
  std::vector<std::string> names_;
};

}  // namespace

bool names_bookkeeping(const std::string& name) {
  std::string word = lower_case(name);
  std::erase_if(word, [](char c) { return c == ' ' || c == '_' || c == '.'; });
  constexpr std::string_view names[] = {"stdorder", "standardorder", "runorder", "centerpt",
                                        "pttype",   "blocks",        "block",    "replicate"};
  return std::find(std::begin(names), std::end(names), word) != std::end(names);
}

ArrayRecord read_factors(const Block& block, const Cells& cells, Reading& reading) {
  if (block.rows() < 2) reading.fail(block.line(0), "a single row is no array; the file is ragged or cut off");
  return Columns(block, cells, reading).read();
}

}  // namespace oasolve::io

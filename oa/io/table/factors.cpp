// A sheet holds more than its factors. Some other columns show by themselves: they number the runs, or are mostly
// empty. Others show only beside the factors: a response is less balanced than they are, and a column that names the
// treatments or the whole plots repeats what they say.

#include "oa/io/table/factors.hpp"

#include <algorithm>
#include <cmath>

#include "oa/io/formats/formats.hpp"
#include "oa/io/reading/selection.hpp"
#include "oa/io/table/levels.hpp"
#include "oa/text/spelling.hpp"

namespace oasolve::io {
namespace {

/// Why a column is skipped, in the words of the note.
namespace skipped {
constexpr std::string_view empty = "is empty";
constexpr std::string_view array_number = "numbers the arrays";
constexpr std::string_view by_name = "by its name is no factor (see `select`)";
constexpr std::string_view run_label = "only numbers or names the runs (see `select`)";
constexpr std::string_view response = "has too many different values for a factor (see `select`)";
}  // namespace skipped

std::string bare_name(const std::string& name) {
  std::string word = lower_case(name);
  std::erase_if(word, [](char c) { return c == ' ' || c == '_' || c == '.'; });
  return word;
}

/// Neither a level that stands in for two, nor one wrong entry in a balanced column, makes it so.
bool is_far_from_balance(std::vector<int> counts) {
  std::sort(counts.begin(), counts.end());
  const int rarest = counts[0];
  const auto is_planned = [&](int count) { return count == rarest || count == 2 * rarest; };
  if (counts.back() < 2 * rarest || (rarest > 1 && std::all_of(counts.begin(), counts.end(), is_planned))) return false;
  return counts.size() < 3 || rarest > 1 || counts[1] + 1 != counts[2] || counts[2] != counts.back();
}

/// Whether runs that agree in `outer` always agree in `inner`.
bool determines(const Factor& outer, const Factor& inner) {
  std::vector<int> inner_level(outer.size(), -1);
  for (std::size_t run = 0; run < outer.entries.size(); ++run) {
    int& level = inner_level[outer.entries[run]];
    if (level >= 0 && level != inner.entries[run]) return false;
    level = inner.entries[run];
  }
  return &outer != &inner && inner.size() > 1;
}

class Sheet {
 public:
  Sheet(const Block& block, const Cells& cells, Reading& reading)
      : block_(block), cells_(cells), reading_(reading), skips_(std::max<int>(block.width(), block.header.size())) {
    for (const CellId name : block.header) names_.push_back(cells[name].text);
    if (!names_.empty()) names_.resize(width());
  }

  ArrayRecord read() {
    const std::string& select = reading_.options().select;
    for (const int column : select.empty() ? guess_columns() : selected_columns(width(), names_, reading_)) {
      const CellTally tally = tally_of(column);
      const std::string_view skip = select == "all" ? reason_to_skip(tally) : "";
      if (skip == skipped::empty || skip == skipped::array_number) continue;
      factors_.push_back(read_factor(block_, tally, name(column), cells_, reading_));
    }
    if (select.empty()) skip_groupings();
    for (int column = 0; column < width(); ++column) {
      if (skips_[column].empty() || skips_[column] == skipped::array_number) continue;
      reading_.note("skipped column {}, which {}", name(column), skips_[column]);
    }
    if (factors_.empty()) reading_.fail(block_.line(0), "none of the columns here is a factor; see `select`");
    reading_.check_size(block_.line(0), block_.rows(), std::ssize(factors_));

    ArrayRecord record;
    std::vector<int> chosen(factors_.size());
    std::transform(factors_.begin(), factors_.end(), chosen.begin(), [](const Factor& one) { return one.column; });
    if (!names_.empty() || (!select.empty() && select != "all")) record.names = selected_names(chosen, names_);
    for (int column = 0; column < width(); ++column) {
      if (!is_headed(column, Heading::block) || std::count(chosen.begin(), chosen.end(), column) > 0) continue;
      if (const CellTally tally = tally_of(column); tally.size() > 1) record.blocks = tally.of_row;
    }
    if (select != "all") drop_center_points(record.blocks);
    if (names_.empty()) note_gaps();
    fill(record);
    return record;
  }

 private:
  [[nodiscard]] int width() const { return static_cast<int>(skips_.size()); }
  [[nodiscard]] bool named(int column) const { return !names_.empty() && !names_[column].empty(); }

  [[nodiscard]] std::string name(int column) const {
    return named(column) ? excerpt(names_[column]) : std::to_string(column + 1);
  }

  [[nodiscard]] bool is_called(int column, std::string_view names) const {
    return named(column) && is_listed(bare_name(names_[column]), names);
  }

  [[nodiscard]] bool is_headed(int column, Heading heading) const {
    return named(column) && heading_of(names_[column]) == heading;
  }

  /// X7 is what we call a factor that has no name.
  [[nodiscard]] bool has_own_name(int column) const {
    return named(column) && !(names_[column][0] == 'X' && whole_number(names_[column].substr(1)));
  }

  [[nodiscard]] CellTally tally_of(int column) const {
    reading_.check_stop();
    return {block_, column};
  }

  /// Empty if the column, seen by itself, may be a factor. None with more levels than half the runs is orthogonal to
  /// another.
  [[nodiscard]] std::string_view reason_to_skip(const CellTally& tally) const {
    const int column = tally.column;
    const int runs = block_.rows();
    const int filled = runs - tally.count(empty_cell);
    if (filled == 0) return skipped::empty;
    if (named(column) && column == 0 && names_[0] == array_number_heading) return skipped::array_number;
    if (named(column) && names_bookkeeping(names_[column])) return skipped::by_name;
    if (is_headed(column, Heading::run) && tally.size() == runs) return skipped::run_label;
    bool words = false;
    bool fractions = false;
    bool run_numbers = true;
    for (const CellTally::Value& value : tally.values) {
      const double number = cells_[value.cell].number.value_or(-1);
      words = words || cells_[value.cell].is_word();
      fractions = fractions || cells_[value.cell].has_fraction();
      run_numbers = run_numbers && number >= 0 && number <= runs;
    }
    if (2 * filled < runs && (named(column) || words)) return "is mostly empty";
    const CellTally::Value& last = tally.values.back();
    if (named(column) && last.cell == empty_cell && last.first_row == filled && 4 * filled <= 3 * runs) {
      return "is empty in the last runs, and is taken for a response";
    }
    if (tally.size() == 1) return named(column) && words ? "has one word throughout" : "";
    // By its entries, the replicate of a field book is a factor like any other. R's agricolae calls it r.
    if (is_headed(column, Heading::replicate) || (column > 0 && is_called(column, "|r|") && is_called(0, "|plots|"))) {
      return skipped::by_name;
    }
    if (tally.repeats() && tally.size() <= most_levels) return "";
    const bool set_apart = !names_.empty() || fractions || words;
    const int different = tally.size() > max_spellings ? tally.size() : Factor(tally, cells_).size();
    if (different == runs && different >= (set_apart || column == 0 ? 4 : 5)) {
      return !fractions && (words || run_numbers) ? skipped::run_label : skipped::response;
    }
    return different > most_levels || (set_apart && different > 4 && 2 * different > runs) ? skipped::response : "";
  }

  std::vector<int> guess_columns() {
    std::vector<std::vector<int>> counts(width());
    for (int column = 0; column < width(); ++column) {
      const CellTally tally = tally_of(column);
      skips_[column] = reason_to_skip(tally);
      if (names_.empty() || !skips_[column].empty()) continue;
      const Factor factor(tally, cells_, true);
      for (int level = 0; level < factor.size(); ++level) {
        if (!marks_a_gap(cells_[factor.levels[level]].text)) counts[column].push_back(factor.counts[level]);
      }
    }
    skip_responses(counts);
    // If nothing else is left, as in a Latin hypercube, the columns of many numbers are the design.
    const bool keep_numbers = std::count(skips_.begin(), skips_.end(), "") == 0;
    std::vector<int> chosen;
    for (int column = 0; column < width(); ++column) {
      std::string_view& skip = skips_[column];
      const bool varied = (skip == skipped::run_label || skip == skipped::response) && !is_headed(column, Heading::run);
      if (keep_numbers && varied && cells_[block_.at(0, column)].number) skip = "";
      if (skip.empty()) chosen.push_back(column);
    }
    return chosen;
  }

  /// A named column that is far from balanced, and has more levels than any balanced one, is a response. Centre and
  /// star points leave the counts symmetric, which is taken for balance. After a lost run, near balance has to do.
  void skip_responses(const std::vector<std::vector<int>>& counts) {
    std::size_t max_balanced = 0;
    std::size_t max_near = 0;
    for (const std::vector<int>& own : counts) {
      if (own.size() < 2) continue;
      if (std::equal(own.begin(), own.end(), own.rbegin())) max_balanced = std::max(max_balanced, own.size());
      if (!is_far_from_balance(own)) max_near = std::max(max_near, own.size());
    }
    const std::size_t max_levels = max_balanced > 0 ? max_balanced : max_near;
    for (int column = 0; column < width() && max_levels > 0; ++column) {
      if (!has_own_name(column) || counts[column].size() <= max_levels || !is_far_from_balance(counts[column]))
        continue;
      skips_[column] = "is far from balanced, and is taken for a response (see `select`)";
    }
  }

  /// A column names the treatments if it determines most of the others, which have fewer levels. It names the whole
  /// plots if it determines any other, and either its name says so or it comes first and alone is numbered 1, 2, ...
  void skip_groupings() {
    const auto is_numbered = [&](const Factor& one) { return cells_.count_up(one.levels, 1); };
    for (auto one = factors_.begin(); one != factors_.end();) {
      reading_.check_stop();
      const auto fixed = [&](const Factor& other) { return determines(*one, other); };
      const auto coarser = [&](const Factor& other) { return other.size() < one->size() && fixed(other); };
      const auto names_plots = [&] {
        return is_headed(one->column, Heading::whole_plot) || is_called(one->column, "|wp|mainplot|plot|") ||
               (is_numbered(*one) && std::none_of(one + 1, factors_.end(), is_numbered) && one == factors_.begin());
      };
      if (has_own_name(one->column) && names_[one->column].size() > 1 &&
          (2 * std::count_if(factors_.begin(), factors_.end(), coarser) >= std::max<int>(factors_.size(), 3) ||
           (names_plots() && std::any_of(factors_.begin(), factors_.end(), fixed)))) {
        skips_[one->column] =
            "fixes the levels of other factors, and is taken to name plots or treatments (see `select`)";
        one = factors_.erase(one);
      } else {
        ++one;
      }
    }
  }

  /// Centre points are the runs in which every factor of numbers is halfway between its two other levels, as it is in
  /// no other run. Unless a column marks some, they stay if they could be the third level of a balanced array. Minitab
  /// repeats each of them at both levels of a factor of words.
  void drop_center_points(std::vector<int>& blocks) {
    constexpr Level middle = 1;
    bool marked = false;
    for (int column = 0; column < width(); ++column) marked = marked || is_headed(column, Heading::point_type);
    std::vector<Level> model;
    int numeric = 0;
    for (const Factor& one : factors_) {
      const auto half = [&](int level) { return cells_[one.levels[level]].number.value_or(NAN) / 2; };
      if (marked && one.size() == 2 && cells_[one.levels.back()].is_word()) continue;
      if (one.size() != 3 || !(std::abs(half(0) + half(2) - 2 * half(middle)) <= 1e-3 * (half(2) - half(0)))) return;
      if (numeric++ == 0) model = one.entries;
      const auto alike = [](Level a, Level b) { return (a == middle) == (b == middle); };
      if (!std::equal(model.begin(), model.end(), one.entries.begin(), alike)) return;
    }
    const int centers = static_cast<int>(std::count(model.begin(), model.end(), middle));
    if (centers == 0 || (!marked && (numeric < 2 || 3 * centers == block_.rows() || block_.rows() - centers < 4)))
      return;

    reading_.note("skipped {} centre point{} (see `select=all`)", centers, centers == 1 ? "" : "s");
    const auto drop_from = [&](auto& entries) {
      std::size_t kept = 0;
      for (std::size_t run = 0; run < entries.size(); ++run) {
        if (model[run] != middle) entries[kept++] = entries[run];
      }
      entries.resize(kept);
    };
    drop_from(blocks);
    for (Factor& one : factors_) {
      drop_from(one.entries);
      if (one.size() == 3) one.levels.erase(one.levels.begin() + middle);
      std::replace(one.entries.begin(), one.entries.end(), 2, 1);
    }
  }

  /// Such a column may be a factor of fewer levels, or one that misses a level.
  void note_gaps() {
    const auto by_levels = [](const Factor& a, const Factor& b) { return a.size() < b.size(); };
    const std::vector<CellId>& all = std::max_element(factors_.begin(), factors_.end(), by_levels)->levels;
    const auto is_shared = [&](CellId level) { return std::find(all.begin(), all.end(), level) != all.end(); };
    for (const Factor& one : factors_) {
      if (one.size() > 1 && !std::equal(one.levels.begin(), one.levels.end(), all.begin()) &&
          std::all_of(one.levels.begin(), one.levels.end(), is_shared)) {
        reading_.note("column {} lacks levels that others have, and is read with {}", name(one.column), one.size());
      }
    }
  }

  /// A column of ones stays at the upper level if other columns show that it is the upper one.
  void fill(ArrayRecord& record) {
    const auto model =
        std::find_if(factors_.begin(), factors_.end(), [](const Factor& one) { return one.size() == 2; });
    record.array = Array(static_cast<int>(factors_.front().entries.size()));
    bool coded = true;
    for (Factor& one : factors_) {
      if (one.size() == 1 && model != factors_.end() && model->levels[1] == one.levels[0]) {
        one.levels = model->levels;
        std::fill(one.entries.begin(), one.entries.end(), 1);
      }
      record.array.append_entries(std::max(one.size(), 2), one.entries);
      coded = coded && cells_.count_up(one.levels, 0);
    }
    for (std::size_t i = 0; i < factors_.size() && !coded; ++i) {
      record.labels.emplace_back();
      for (const CellId level : factors_[i].levels) record.labels.back().push_back(cells_[level].label());
    }
  }

  const Block& block_;
  const Cells& cells_;
  Reading& reading_;
  std::vector<std::string_view> skips_;  ///< For each column, why it is skipped. Empty for a factor.
  std::vector<std::string> names_;
  std::vector<Factor> factors_;
};

}  // namespace

Heading heading_of(const std::string& name) {
  constexpr std::pair<Heading, std::string_view> names[] = {
      {Heading::run, "|run|"},
      {Heading::run_order, "|runorder|"},
      {Heading::standard_order, "|stdorder|standardorder|"},
      {Heading::block, "|block|blocks|"},
      {Heading::whole_plot, "|wholeplot|wholeplots|"},
      {Heading::replicate, "|replicate|rep|reps|repl|replicates|replication|repetition|wdh|wiederholung|plots|splots|"},
      {Heading::point_type, "|pttype|centerpt|"}};
  const std::string word = bare_name(name);
  for (const auto& [heading, list] : names) {
    if (word.find('|') == std::string::npos && is_listed(word, list)) return heading;
  }
  return Heading::other;
}

bool names_bookkeeping(const std::string& name) {
  const Heading heading = heading_of(name);
  if (heading == Heading::replicate) return bare_name(name) == "replicate";
  return heading != Heading::other && heading != Heading::run && heading != Heading::whole_plot;
}

ArrayRecord read_factors(const Block& block, const Cells& cells, Reading& reading) {
  if (block.rows() < 2) reading.fail(block.line(0), "a single row is no array; the file is ragged or cut off");
  return Sheet(block, cells, reading).read();
}

}  // namespace oasolve::io

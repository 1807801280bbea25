#include "oa/io/table/block_reader.hpp"

#include <algorithm>
#include <deque>

#include "oa/io/formats/formats.hpp"
#include "oa/io/table/block_shape.hpp"
#include "oa/io/table/layout.hpp"
#include "oa/text/spelling.hpp"

namespace oasolve::io {
namespace {

constexpr std::size_t sample_lines = 1000;
constexpr std::size_t max_header_lines = 8;
/// Twice the rows of a spreadsheet, which may all be saved though empty.
constexpr std::int64_t max_lines_between_runs = 1 << 21;

struct Text {
  Row row;
  std::int64_t line = 0;
  std::string shown;
};

/// The numbers of a line such as "16" or "12 11 2 2"; none for any other line.
std::vector<std::int64_t> sizes_in(std::string_view line) {
  constexpr std::size_t max_sizes = 5;
  std::string spaced(line.substr(0, line.find_last_not_of(" \t,;") + 1));
  if (spaced.size() > 8 * max_sizes) return {};
  for (const char mark : {',', ';', '"'}) std::replace(spaced.begin(), spaced.end(), mark, ' ');
  std::vector<std::int64_t> sizes;
  for (const std::string_view word : words_of(spaced)) {
    sizes.push_back(whole_number(word).value_or(-1));
    if (sizes.back() < 0 || sizes.size() > max_sizes || (word.size() > 1 && word[0] == '0')) return {};
  }
  // Several small numbers are a run, if a ragged one.
  if (sizes.size() > 1 && *std::max_element(sizes.begin(), sizes.end()) < 4) sizes.clear();
  return sizes;
}

class BlockReader {
 public:
  BlockReader(const std::vector<std::string>& sample, Cells& cells, Reading& reading,
              const std::function<void(Block&&)>& visit)
      : cells_(cells),
        reading_(reading),
        visit_(visit),
        splitting_(Splitting::guess(sample, reading.options().separator, cells)),
        layout_(sample, splitting_, cells) {}

  void read(TextLines& lines) {
    Row row;
    std::int64_t last_run = lines.number();
    while (const std::optional<std::string_view> line = lines.next()) {
      splitting_.split(*line, cells_, row);
      if (layout_.may_be_run(row)) {
        take_run(row, *line, lines.number());
        last_run = lines.number();
        continue;
      }
      if (lines.number() - last_run > max_lines_between_runs) {
        reading_.fail(lines.number(), "no run in {} lines, which is the limit", max_lines_between_runs);
      }
      take_other(row, trimmed(*line), lines.number());
    }
    finish_block();
    skip_texts(texts_.size());
    if (blocks_ == 0 && !said_empty_) reading_.fail(0, "no rows of levels are in the file");
  }

 private:
  [[nodiscard]] bool spaced() const { return splitting_.separator == ' '; }

  void take_other(const Row& row, std::string_view line, std::int64_t number) {
    if (row.kind == Row::Kind::rule && !after_gap_) take_underlined_header();
    after_gap_ = true;
    if (!line.empty() && line.substr(1) == empty_list_line.substr(1)) {
      said_empty_ = true;
    } else if (row.kind == Row::Kind::blank) {
      if (spaced()) skip_texts(texts_.size());  // Words above a blank line are a title, however many they are.
    } else if (row.kind != Row::Kind::rule) {
      texts_.push_back({row, number, excerpt(line)});
      if (texts_.size() > max_header_lines) skip_texts(1);
    }
  }

  /// A header may take several lines: "X X X" and then "1 2 3", with one more line if digits stand below each other.
  void take_underlined_header() {
    if (block_.rows() == 0 || block_.rows() > 3 || reading_.options().header == false) return;
    const int first = cells_.has_word(block_.row(0)) ? 1 : 0;
    if (first == 0 && (block_.header.empty() || header_line_ + 1 != block_.line(0))) return;
    std::vector<int> full;
    for (int i = first; i < block_.rows(); ++i) {
      if (std::ssize(block_.row(i)) == block_.width()) full.push_back(i);
    }
    if (full.size() != 1 || !counts_up(block_.row(full[0]).first(std::min(block_.width(), 9)), cells_)) return;
    reading_.note("skipped line {}, a second line of the header", block_.line(full[0]));
    block_ = Block(first == 1 ? block_.row(0) : std::span<const CellId>(block_.header));
  }

  void skip_texts(std::size_t count) {
    for (; count > 0; --count, texts_.pop_front()) {
      reading_.note("skipped line {}: {}", texts_.front().line, texts_.front().shown);
    }
  }

  void take_run(const Row& row, std::string_view line, std::int64_t number) {
    if (block_.rows() == 1) reconsider_first_line(row);
    if (block_.rows() > 0 && (after_gap_ || starts_next_array(row, line))) {
      const bool same_table = is_numbered(block_) && texts_.empty();
      if (!same_table || row.cells[0] != block_.at(0, 0)) {
        const std::vector<CellId> names = same_table ? block_.header : std::vector<CellId>();
        finish_block();
        block_.header = names;
      }
    }
    if (block_.rows() == 0) {
      first_line_ = line;
      if (!texts_.empty()) choose_header(row);
    }
    block_.add(row.cells, row.fields, number, reading_);
    after_gap_ = false;
  }

  /// A first line that the next one does not match may give the sizes, or number the columns.
  void reconsider_first_line(const Row& second) {
    const std::span<const CellId> first = block_.row(0);
    const int length = static_cast<int>(first.size());
    if (length == second.length() || (block_.fields(0) == second.fields && 2 * length > second.length())) return;
    if (length > 2 && length + 1 == second.length() && counts_up(first, cells_)) {
      header_is_short_ = true;
      header_line_ = block_.line(0);
      block_ = Block(first);
    } else if (sizes_.empty() && !(sizes_ = sizes_in(first_line_)).empty()) {
      sizes_line_ = block_.line(0);
      block_ = Block();
    }
  }

  [[nodiscard]] bool is_numbered(const Block& block) const {
    return !block.header.empty() && cells_[block.header[0]].text == array_number_heading;
  }

  /// Without a gap: by a new array number, another line of sizes, or a header of words that comes again.
  [[nodiscard]] bool starts_next_array(const Row& row, std::string_view line) const {
    const std::span<const CellId> first = block_.row(0);
    if (is_numbered(block_)) return row.cells[0] != first[0];
    if (row.cells.size() != first.size()) return !sizes_.empty() && sizes_in(line).size() == sizes_.size();
    return block_.rows() > 4 && std::equal(first.begin(), first.end(), row.cells.begin()) && !layout_.is_familiar(row);
  }

  /// Of the lines of text above, the fullest that fits the runs. Group names above it and units below have gaps.
  void choose_header(const Row& run) {
    const auto fits = [&](const Row& text) {
      const bool as_wide = text.fields == run.fields || text.length() == run.length();
      return reading_.options().header != false && 2 * text.filled >= run.filled &&
             (text.filled > 1 || run.filled == 1 || text.fields == run.fields) &&
             (as_wide || text.fields + 1 == run.fields);
    };
    auto best = texts_.end();
    for (auto text = spaced() ? texts_.end() - 1 : texts_.begin(); text != texts_.end(); ++text) {
      if (fits(text->row) && (best == texts_.end() || text->row.filled > best->row.filled)) best = text;
    }
    if (best != texts_.end()) {
      block_.header = best->row.cells;
      header_is_short_ = best->row.fields != run.fields && best->row.length() != run.length();
      header_line_ = best->line;
      texts_.erase(best);
    }
    skip_texts(texts_.size());
  }

  /// R and pandas leave out the name of the column that numbers the runs.
  void complete_header() {
    if (!std::exchange(header_is_short_, false)) return;
    if (CellTally(block_, 0).size() == block_.rows()) {
      block_.header.insert(block_.header.begin(), empty_cell);
    } else {
      reading_.note("skipped line {}, which has one name fewer than there are columns", header_line_);
      block_.header.clear();
    }
  }

  /// After a gap, a row of known labels is a run that goes on, however it compares with the few rows below it.
  [[nodiscard]] bool goes_on_with_labels() const {
    const std::span<const CellId> first = block_.row(0);
    return blocks_ > 0 &&
           std::all_of(first.begin(), first.end(), [&](CellId cell) { return layout_.is_level(cell); }) &&
           cells_.has_word(first);
  }

  void take_header_from_runs() {
    const bool stated = reading_.options().header == true && blocks_ == 0;
    if (stated || !goes_on_with_labels()) find_header(block_, cells_, reading_, stated);
    if (!block_.header.empty() && header_goes_on(block_, cells_)) {
      reading_.note("skipped line {}, a second line of the header", block_.line(0));
      block_.remove_first_row();
    }
  }

  /// "X X X" becomes X1, X2 and X3.
  void number_repeated_name() {
    std::vector<CellId>& names = block_.header;
    if (names.size() < 2 || !std::equal(names.begin() + 1, names.end(), names.begin())) return;
    int number = 0;
    for (CellId& name : names) name = cells_.id(fmt::format("{}{}", cells_[name].text, ++number));
  }

  void check_sizes() {
    if (sizes_.empty()) return;
    const bool gives_runs = sizes_[0] == block_.rows() || (sizes_.size() > 1 && sizes_[1] == block_.rows());
    const bool gives_index = sizes_.size() == 1 && (sizes_[0] == blocks_ + 1 || sizes_[0] == blocks_);
    if (!gives_runs && !gives_index) {
      reading_.fail(sizes_line_,
                    "this line is no run of the {} columns below it, nor the size of their {} rows; the file is "
                    "ragged or cut off, or this is a title to pass with `skip_lines`",
                    block_.width(), block_.rows());
    }
    reading_.note("skipped line {}, the {} of the array", sizes_line_, gives_runs ? "size" : "index");
    block_.starts_array = true;
    sizes_.clear();
  }

  void finish_block() {
    if (block_.rows() == 0) return;
    block_.remark = !is_numbered(block_) && is_remark(block_, cells_);
    if (!block_.remark) refuse_ragged_rows(block_, reading_);
    complete_header();
    if (spaced() && !reading_.options().separator && block_.header.empty()) unpack_groups(block_, cells_, reading_);
    if (starts_with_sizes(block_, cells_)) {
      sizes_ = {block_.rows() - 1};
      sizes_line_ = block_.line(0);
      block_.remove_first_row();
    }
    if (!reading_.options().transpose) take_header_from_runs();
    check_sizes();
    number_repeated_name();
    block_.starts_array = block_.starts_array || !block_.header.empty();
    block_.in_sheet = !spaced();
    ++blocks_;
    visit_(std::exchange(block_, Block()));
  }

  Cells& cells_;
  Reading& reading_;
  const std::function<void(Block&&)>& visit_;
  Splitting splitting_;
  const Layout layout_;
  std::int64_t blocks_ = 0;
  bool said_empty_ = false;  ///< The file says that it is a list of no arrays.

  std::deque<Text> texts_;  ///< Since the last run.
  bool after_gap_ = false;

  Block block_;
  std::string first_line_;
  std::int64_t header_line_ = 0;
  bool header_is_short_ = false;
  std::vector<std::int64_t> sizes_;
  std::int64_t sizes_line_ = 0;
};

}  // namespace

void read_blocks(TextLines& lines, Cells& cells, Reading& reading, const std::function<void(Block&&)>& visit) {
  BlockReader(lines.preview(sample_lines), cells, reading, visit).read(lines);
}

}  // namespace oasolve::io

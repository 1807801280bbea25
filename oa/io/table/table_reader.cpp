// A blank line or a remark between rows may part two arrays, or just lie in one table. The arrays themselves tell:
// pieces of an orthogonal array are seldom orthogonal, and arrays of a list mostly have one size.

#include "oa/io/table/table_reader.hpp"

#include <algorithm>

#include "oa/construct/hadamard/hadamard.hpp"
#include "oa/io/table/block_reader.hpp"
#include "oa/io/table/block_shape.hpp"
#include "oa/io/table/factors.hpp"
#include "oa/statistics/balance.hpp"
#include "oasolve/error.hpp"

namespace oasolve::io {
namespace {

/// Pieces of one table may differ in their last cells being empty.
bool have_one_width(const Block& a, const Block& b) { return a.width() == b.width() || a.fields(0) == b.fields(0); }

class TableFile {
 public:
  explicit TableFile(Reading& reading) : reading_(reading), quiet_({}, reading.options(), {}, {}), cells_(reading) {}

  void read(TextLines& lines) {
    read_blocks(lines, cells_, reading_, [&](Block&& block) { sift(std::move(block)); });
    for (Block& block : remarks_) take(std::move(block));
    settle();
  }

 private:
  /// What looks like a remark is skipped if the file has an array besides, and it is no piece of that array. So it is
  /// held back until that is known.
  void sift(Block&& block) {
    if (block.remark && !has_array_ && remark_rows_ <= max_remark_rows) {
      remark_rows_ += block.rows();
      return remarks_.push_back(std::move(block));
    }
    for (Block& above : std::exchange(remarks_, {})) {
      const bool piece = !block.starts_array && have_one_width(above, block) &&
                         (above.rows() < 3 || (above.in_sheet && above.starts_array) || !is_whole(block));
      piece || block.remark ? take(std::move(above)) : skip(above);
    }
    if (block.remark && has_array_ && !goes_on(block)) return skip(block);
    has_array_ = has_array_ || !block.remark;
    take(std::move(block));
  }

  void skip(const Block& block) {
    reading_.note("skipped lines {} to {}, which are no array", block.line(0), block.line(block.rows() - 1));
  }

  void take(Block&& block) {
    const std::optional<BlankLines> given = reading_.options().blank_lines;
    if (!waiting_.empty() && (given == BlankLines::split || !goes_on(block))) settle();
    if (splitting_) return deliver_from_list(block);

    waiting_rows_ += block.rows();
    waiting_.push_back(std::move(block));
    if (waiting_.size() == 2 && !given && !under_header() && is_whole(waiting_[0]) &&
        (waiting_[0].rows() == waiting_[1].rows() || is_whole(waiting_[1]))) {
      split();
    } else if (waiting_.size() > 1 && !within_file_limits(waiting_rows_, waiting_[0].width())) {
      settle();
    }
  }

  [[nodiscard]] bool goes_on(const Block& block) const {
    const bool fits = waiting_.empty() ? block.width() == last_width_ : have_one_width(waiting_[0], block);
    return !block.starts_array && (fits || block.rows() == 1);
  }

  [[nodiscard]] bool under_header() const { return !waiting_[0].header.empty() && waiting_[0].in_sheet; }

  ArrayRecord record_of(const Block& block, Reading& reading) const {
    if (!reading.options().transpose) return read_factors(block, cells_, reading);
    Block turned = block.transposed(reading);
    find_header(turned, cells_, reading, reading.options().header == true);
    return read_factors(turned, cells_, reading);
  }

  bool is_whole(const Block& block) {
    try {
      const Array array = record_of(block, quiet_).array;
      return is_hadamard(array) || find_imbalances(array, 0, reading_.options().stop).none();
    } catch (const InputError&) {
      return false;  // The fault is met again when the block is read in earnest.
    }
  }

  /// The first block alone may have been too short to show its header.
  [[nodiscard]] Block joined(Reading& reading) const {
    Block all = waiting_[0];
    for (const Block& piece : std::span(waiting_).subspan(1)) {
      for (int i = 0; i < piece.rows(); ++i) all.add(piece.row(i), piece.fields(i), piece.line(i), reading_);
    }
    if (!reading.options().transpose) find_header(all, cells_, reading, reading.options().header == true);
    return all;
  }

  void deliver(const Block& block) {
    refuse_ragged_rows(block, reading_);
    reading_.deliver(record_of(block, reading_));
  }

  /// In a list, an array of another size must be orthogonal, or it may be a piece.
  void deliver_from_list(const Block& block) {
    if (!block.starts_array && block.width() == last_width_ && block.rows() != last_rows_ && !is_whole(block)) {
      reading_.fail(block.line(0),
                    "the array that starts here has {} runs after one of {}, and is not orthogonal; the file looks "
                    "cut off or has a stray line, else add `blank_lines=split`",
                    block.rows(), last_rows_);
    }
    last_width_ = block.width();
    last_rows_ = block.rows();
    deliver(block);
  }

  void split() {
    reading_.note("line {} starts a second array (see `blank_lines`)", waiting_[1].line(0));
    splitting_ = true;
    for (const Block& block : std::exchange(waiting_, {})) deliver_from_list(block);
  }

  /// Decides on the blocks that wait, which all have one width.
  void settle() {
    if (waiting_.size() > 1) {
      const auto all_have = [&](int rows) {
        return std::all_of(waiting_.begin(), waiting_.end(), [&](const Block& block) { return block.rows() == rows; });
      };
      const bool may_be_one = within_file_limits(waiting_rows_, waiting_[0].width());
      const Block all = may_be_one ? joined(quiet_) : Block();
      const bool has_header = under_header() || (all.in_sheet && !all.header.empty());
      if (reading_.options().blank_lines == BlankLines::ignore) {
        deliver(joined(reading_));
      } else if (has_header || all_have(1) || (may_be_one && is_whole(all))) {
        reading_.note("the rows go on at line {}, in the same array (see `blank_lines`)", waiting_[1].line(0));
        deliver(joined(reading_));
      } else if (all_have(waiting_[0].rows()) || is_whole(waiting_[0])) {
        split();
      } else {
        if (may_be_one) refuse_ragged_rows(all, reading_);
        reading_.fail(waiting_[1].line(0),
                      "after the gap above this line the same array may go on, or another may start; say which with "
                      "`blank_lines=ignore` or `blank_lines=split`");
      }
    } else if (!waiting_.empty()) {
      deliver(waiting_[0]);
    }
    waiting_.clear();
    waiting_rows_ = 0;
  }

  Reading& reading_;
  Reading quiet_;  ///< For trying a reading out.
  Cells cells_;
  std::vector<Block> remarks_;
  int remark_rows_ = 0;
  bool has_array_ = false;  ///< Some block is no remark.
  std::vector<Block> waiting_;
  std::int64_t waiting_rows_ = 0;
  bool splitting_ = false;  ///< The file has shown itself to be a list.
  int last_width_ = 0;
  int last_rows_ = 0;
};

}  // namespace

void read_tables(TextLines& lines, Reading& reading) { TableFile(reading).read(lines); }

bool holds_runs(TextLines& lines, Reading& reading) {
  Cells cells(reading);
  bool found = false;
  read_blocks(lines, cells, reading, [&](Block&& block) { found = found || (block.rows() > 2 && !block.remark); });
  return found;
}

}  // namespace oasolve::io

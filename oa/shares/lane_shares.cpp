#include "oa/shares/lane_shares.hpp"

#include <numeric>

#include "oa/shares/products.hpp"

namespace oasolve {
namespace {

constexpr int max_level_masks = 256;

}  // namespace

bool LaneShares::serves(const Array& parent, int order, int new_levels, bool by_cells) {
  const int columns = parent.columns();
  if (parent.runs() > word_bits || columns > ShareTask::max_columns || order < 2 ||
      order > (by_cells ? 7 : ShareTask::max_product_size + 1) || order > columns + 1) {
    return false;
  }
  // A set adds at most N² times the new levels, which is 2^15.
  return new_levels <= ShareTask::max_new_levels && sets_of(columns, order - 1) < 1 << 15 &&
         (!by_cells || std::ssize(parent.packed()) + columns <= max_level_masks);
}

LaneShares::LaneShares(const Array& parent, int order, bool by_cells, const ColumnList& columns, Word rivals,
                       bool compares)
    : rivals_(popcount(rivals)) {
  const std::size_t length = rivals_ + columns.size() + ShareResults::slack;
  if (3 * length > room_.size()) more_room_ = std::make_unique_for_overwrite<std::int32_t[]>(3 * length);
  std::int32_t* const memory = more_room_ ? more_room_.get() : room_.data();
  results_ = {memory, memory + length, memory + 2 * length};

  std::array<Word, std::size_t{ShareTask::max_columns} * (ShareTask::max_new_levels - 1)> rival_columns;
  std::size_t used = 0;
  for_each_bit(rivals, [&](int rival) {
    for (const Word mask : parent.column(rival)) rival_columns[used++] = mask;
  });
  ShareTask task{.runs = parent.runs(),
                 .columns = parent.columns(),
                 .set_size = order - 1,
                 .new_levels = columns.levels(),
                 .masks = parent.packed().data(),
                 .rivals = static_cast<std::uint32_t>(rivals),
                 .rival_columns = Mask(rival_columns.data(), used),
                 .compares = compares};

  std::array<Word, max_level_masks> masks;
  std::array<int, ShareTask::max_columns + 1> starts;
  if (by_cells) {
    starts[0] = 0;
    for (int column = 0; column < parent.columns(); ++column) {
      int end = starts[column] + 1;
      Word& at_zero = masks[starts[column]] = low_bits(parent.runs());
      for (const Word mask : parent.column(column)) at_zero ^= masks[end++] = mask;
      starts[column + 1] = end;
    }
    task.masks = masks.data();
    task.starts = starts.data();
  }
  kernels().compare_shares(task, columns.packed(), results_);
}

std::int64_t LaneShares::of_rivals() const {
  return std::accumulate(results_.shares, results_.shares + rivals_, std::int64_t{0});
}

}  // namespace oasolve

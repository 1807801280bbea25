#include "oa/statistics/distances.hpp"

#include <algorithm>

namespace oasolve {

RunDistances::RunDistances(const Array& array) {
  if (array.words() == 1 && array.columns() > 0 && array.columns() <= word_bits && array.two_level()) {
    groups_.push_back({.levels = 2, .columns = array.columns(), .digits = 1});
    stride_ = 1;
    packed_.resize(array.runs());
    for (Word bit = 1; const Word column : array.packed()) {
      for_each_bit(column, [&](int run) { packed_[run] |= bit; });
      bit <<= 1;
    }
    return;
  }
  const auto group_of = [&](int levels) {
    return std::find_if(groups_.begin(), groups_.end(), [&](const Group& group) { return group.levels >= levels; });
  };
  for (const int levels : array.levels()) {
    auto group = group_of(levels);
    if (group == groups_.end() || group->levels != levels) {
      group = groups_.insert(group, {.levels = levels, .digits = static_cast<int>(std::bit_width(levels - 1U))});
    }
    ++group->columns;
  }
  for (Group& group : groups_) {
    group.start = stride_;
    stride_ += group.digits * words_for(group.columns);
    group.columns = 0;
  }

  packed_.resize(static_cast<std::size_t>(stride_) * array.runs());
  for (int column = 0; column < array.columns(); ++column) {
    Group& group = *group_of(array.levels(column));
    const int place = group.columns++;
    const int start = group.start + place / word_bits * group.digits;
    const Word bit = Word{1} << (place % word_bits);
    for (int level = 1; level < group.levels; ++level) {
      const Mask runs = array.column(column).subspan((level - 1) * array.words(), array.words());
      for_each_bit(static_cast<Word>(level), [&](int digit) {
        for_each_bit(runs, [&](int run) { packed_[run * stride_ + start + digit] |= bit; });
      });
    }
  }
}

}  // namespace oasolve

#include "oa/column_list.hpp"

#include <numeric>

#include "oa/kernels/kernels.hpp"

namespace oasolve {
namespace {

int j_of_product(Column column, const Word* mask, int runs) {
  int negative = 0;
  for (const Word word : column) negative += popcount(word ^ *mask++);
  return runs - 2 * negative;
}

}  // namespace

ColumnList::ColumnList(const ColumnList& other) : ColumnList(other.runs_, other.levels_) {
  std::copy(other.packed().begin(), other.packed().end(), extend(other.size_).begin());
}

void ColumnList::swap(ColumnList& other) noexcept {
  std::swap(runs_, other.runs_);
  std::swap(levels_, other.levels_);
  std::swap(stride_, other.stride_);
  std::swap(size_, other.size_);
  std::swap(columns_, other.columns_);
  std::swap(own_, other.own_);
  std::swap(capacity_, other.capacity_);
}

void ColumnList::reset(int runs, int levels) {
  runs_ = runs;
  levels_ = levels;
  stride_ = static_cast<std::size_t>(levels - 1) * words_for(runs);
  size_ = 0;
  columns_ = own_.get();
}

void ColumnList::borrow(const ColumnList& other) {
  reset(other.runs_, other.levels_);
  size_ = other.size_;
  columns_ = other.columns_;
}

Word* ColumnList::room_for_all() {
  if (capacity_ < size_ * stride_) {
    own_ = std::make_unique_for_overwrite<Word[]>(size_ * stride_);
    capacity_ = size_ * stride_;
  }
  return own_.get();
}

std::span<Word> ColumnList::extend(std::size_t count) {
  const std::size_t used = size_ * stride_;
  const std::size_t needed = used + count * stride_;
  if (needed > capacity_ || columns_ != own_.get()) {
    const std::size_t capacity = std::max(needed, 2 * used);
    auto larger = std::make_unique_for_overwrite<Word[]>(capacity);
    std::copy_n(columns_, used, larger.get());
    own_ = std::move(larger);
    capacity_ = capacity;
    columns_ = own_.get();
  }
  size_ += count;
  return {own_.get() + used, count * stride_};
}

void ColumnList::keep_small_j(Mask masks, int most) {
  if (stride_ == 1) {
    Word* const kept = room_for_all();
    size_ = kernels().keep_small_j(packed(), masks, runs_, most, kept);
    columns_ = kept;
    return;
  }
  keep_if([&](Column column) {
    for (std::size_t at = 0; at < masks.size(); at += stride_) {
      if (std::abs(j_of_product(column, &masks[at], runs_)) > most) return false;
    }
    return true;
  });
}

void ColumnList::sum_squared_j(Mask masks, std::vector<std::int64_t>& sums) const {
  sums.resize(size_);
  if (stride_ == 1) {
    kernels().sum_squared_j(packed(), masks, runs_, sums.data());
    return;
  }
  for (std::size_t index = 0; index < size_; ++index) {
    sums[index] = 0;
    for (std::size_t at = 0; at < masks.size(); at += stride_) {
      const std::int64_t j = j_of_product((*this)[index], &masks[at], runs_);
      sums[index] += j * j;
    }
  }
}

void ColumnList::sort_unique() {
  if (stride_ == 1) {
    const std::span<Word> words = edit();
    std::sort(words.begin(), words.end());
    size_ = std::unique(words.begin(), words.end()) - words.begin();
    return;
  }
  const auto less = [&](std::size_t a, std::size_t b) {
    return std::lexicographical_compare((*this)[a].begin(), (*this)[a].end(), (*this)[b].begin(), (*this)[b].end());
  };
  std::vector<std::size_t> order(size_);
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), less);
  ColumnList sorted(runs_, levels_);
  for (std::size_t place = 0; place < size_; ++place) {
    if (place == 0 || less(order[place - 1], order[place])) sorted.push_back((*this)[order[place]]);
  }
  swap(sorted);
}

}  // namespace oasolve

#include "oasolve/column_list.hpp"

#include <numeric>

#include "oa/kernels/kernels.hpp"

namespace oasolve {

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
  std::swap(slices_, other.slices_);
  std::swap(own_slices_, other.own_slices_);
}

void ColumnList::reset(int runs, int levels) {
  runs_ = runs;
  levels_ = levels;
  stride_ = static_cast<std::size_t>(levels - 1) * words_for(runs);
  size_ = 0;
  slices_ = nullptr;
  columns_ = own_.get();
}

void ColumnList::borrow(const ColumnList& other, std::size_t first) {
  reset(other.runs_, other.levels_);
  size_ = other.size_ - first;
  columns_ = other.columns_ + first * stride_;
  slices_ = first == 0 ? other.slices_ : nullptr;
}

Word* ColumnList::room_for_all() {
  slices_ = nullptr;
  if (capacity_ < size_ * stride_) {
    own_ = std::make_unique_for_overwrite<Word[]>(size_ * stride_);
    capacity_ = size_ * stride_;
  }
  return own_.get();
}

std::span<Word> ColumnList::extend(std::size_t count) {
  slices_ = nullptr;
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

void ColumnList::prepare_for_borrowers(std::size_t borrowers) {
  // Slicing costs about as much as six plain passes.
  if (stride_ != 1 || size_ < slice_bits / 4 || borrowers < 8) return;
  own_slices_ = slice(packed(), runs_);
  slices_ = own_slices_.data();
}

void ColumnList::keep_even_splits(Mask cells) {
  if (stride_ == 1) {
    const Word* const slices = slices_;
    Word* const kept = room_for_all();
    std::size_t first = 0;
    while (slices != nullptr && first < std::min(cells.size(), max_sliced_cells) && popcount(cells[first]) <= 32) {
      ++first;
    }
    if (first > 0) {
      size_ = kernels().keep_even_splits_sliced(packed(), slices, runs_, cells.first(first), kept);
      columns_ = kept;
    }
    if (first == 0 || first < cells.size()) size_ = kernels().keep_even_splits(packed(), cells.subspan(first), kept);
    columns_ = kept;
    return;
  }
  if (levels_ == 3 && stride_ == 2) {
    Word* const kept = room_for_all();
    size_ = kernels().keep_even_thirds(packed(), cells, kept);
    columns_ = kept;
    return;
  }
  // Level 0 has what the others leave.
  const std::size_t words = words_for(runs_);
  for (std::size_t at = 0; at < cells.size() && size_ > 0; at += words) {
    const Mask cell = cells.subspan(at, words);
    keep_if([&, size = popcount(cell)](Column column) {
      bool even = true;
      for (std::size_t start = 0; start < stride_; start += words) {
        int count = 0;
        for (std::size_t word = 0; word < words; ++word) count += popcount(column[start + word] & cell[word]);
        even &= std::abs(levels_ * count - size) <= 1;
      }
      return even;
    });
  }
}

void ColumnList::sum_squared_j(Mask masks, std::vector<std::int64_t>& sums) const {
  sums.resize(size_);
  sum_squared_j_of(packed(), masks, runs_, sums.data());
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

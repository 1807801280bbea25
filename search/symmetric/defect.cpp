// Take a set T of columns, of which those in V have more than two levels. Let F(T) be the number of cells of V times
// the sum, over those cells, of the squared sum of the product of T's two-level columns as signs. Then F(T)/N² sums the
// word counts of the sets from T \ V up to T, and Möbius inversion gives
//
//   N²(1 + A_1 + ... + A_t) = Σ w(T)·F(T) over |T| ≤ t,   w(T) = Σ (-1)^j·C(M - |V|, j) over j ≤ t - |T|,
//
// where M columns have more than two levels. A move in an orbit changes only the sets that meet it. The group makes all
// its columns alike, so the sets that hold its first column are enough, each divided by its columns in the orbit.

#include "search/symmetric/defect.hpp"

#include <algorithm>
#include <numeric>

#include "oa/kernels/kernels.hpp"
#include "oasolve/family.hpp"

namespace oasolve::symmetric {
namespace {

std::int64_t choose(int n, int k) {
  std::int64_t count = 1;
  for (int i = 0; i < k; ++i) count = count * (n - i) / (i + 1);
  return count;
}

}  // namespace

Defect::Defect(const Frame& frame, const std::vector<MovingOrbit>& orbits, int strength)
    : orbits_(orbits),
      kernels_(contrast_sums(kernels())),
      runs_(frame.columns.runs()),
      words_(words_for(runs_)),
      strength_(strength),
      frame_columns_(frame.columns.columns()),
      partners_(orbits.size()) {
  std::array<Word, words_for(most_solver_runs)> mask{};
  contrasts_.resize(contrast_words(words_));
  write_contrast(contrasts_.data(), runs_, true, mask.data(), 1);
  for (int column = 0; column < frame.columns.columns(); ++column) {
    const int levels = frame.columns.levels(column);
    add_range(levels, 1);
    const Range& range = ranges_.back();
    for (int part = 0; part < range.parts; ++part) {
      for (int word = 0; word < words_; ++word) mask[word] = frame.columns.level_word(column, part, word);
      write_contrast(&contrasts_[range.begin + part * contrast_words(words_)], runs_, levels == 2, mask.data(), 1);
    }
  }
  for (std::size_t orbit = 0; orbit < orbits.size(); ++orbit) {
    add_range(orbits[orbit].space().shape.levels, orbits[orbit].space().length);
    update(orbit);
  }
  for (int size = 0; size <= strength; ++size) {
    scale_ = std::lcm(scale_, std::int64_t{std::max(size, 1)});
    for (int many_level = 0; many_level <= strength; ++many_level) {
      std::int64_t& sum = weights_.emplace_back();
      for (int j = 0; j <= strength - size; ++j) sum += (j % 2 == 0 ? 1 : -1) * choose(many_level_ - many_level, j);
    }
  }
}

std::int64_t Defect::with_last() {
  const MovingOrbit& last = orbits_.back();
  // Among columns that have the strength, F is N² for a set without two-level columns, and otherwise 0.
  const int earlier = many_level_ - (last.layout().signs ? 0 : last.space().length);
  std::int64_t rest = -1;
  for (int size = 0; size <= strength_; ++size) rest += choose(earlier, size) * weight(size, size);
  Partners partners;
  list_partners(orbits_.size() - 1, false, partners);
  return evaluate(last, partners)[last.moves()] * last.space().length + scale_ * rest * runs_ * runs_;
}

const std::int64_t* Defect::by_lane(std::size_t orbit) {
  if (strength_ > 2 || partners_[orbit].empty()) list_partners(orbit, true, partners_[orbit]);
  return evaluate(orbits_[orbit], partners_[orbit]);
}

void Defect::update(std::size_t orbit) {
  const MovingOrbit& moved = orbits_[orbit];
  const Range& range = ranges_[frame_columns_ + orbit];
  const int lanes = moved.layout().lanes;
  for (std::size_t at = range.begin, row = 0; at < range.end; at += contrast_words(words_), row += words_) {
    write_contrast(&contrasts_[at], runs_, range.parts == 1, moved.lanes(0) + row * lanes + moved.moves(), lanes);
  }
}

void Defect::add_range(int levels, int columns) {
  const int parts = levels == 2 ? 1 : levels;
  ranges_.push_back({parts, contrasts_.size(), contrasts_.size() + columns * parts * contrast_words(words_)});
  contrasts_.resize(ranges_.back().end);
  many_level_ += levels == 2 ? 0 : columns;
}

void Defect::list_partners(std::size_t orbit, bool skip_constants, Partners& partners) {
  const std::size_t stride = contrast_words(words_);
  const MovingOrbit& moving = orbits_[orbit];
  others_.assign(1, {0, 0, 1, Mask(contrasts_).first(stride)});
  other_columns_.clear();
  const bool constant = skip_constants && strength_ == 2 && frame_columns_ > 0 && moving.space().splits_first_column;
  for (std::size_t i = constant ? 1 : 0; i < ranges_.size(); ++i) {
    if (i == frame_columns_ + orbit) continue;
    const auto [parts, begin, end] = ranges_[i];
    Sets& last = others_.back();
    if (last.size == 1 && last.cells == parts && last.contrasts.data() + last.contrasts.size() == &contrasts_[begin]) {
      last.contrasts = {last.contrasts.data(), last.contrasts.size() + end - begin};
    } else {
      others_.push_back({1, parts > 1 ? 1 : 0, parts, {&contrasts_[begin], end - begin}});
    }
    for (std::size_t at = begin; strength_ > 2 && at < end; at += parts * stride) {
      other_columns_.emplace_back(parts, &contrasts_[at]);
    }
  }
  for (auto& [kind, contrasts] : products_) contrasts.clear();
  add_products(others_.front(), contrasts_.data(), 0);
  for (const auto& [kind, contrasts] : products_) {
    others_.push_back({static_cast<int>(kind[0]), static_cast<int>(kind[1]), kind[2], contrasts});
    work_ += 4 * std::ssize(contrasts);
  }

  partners.resize(strength_);
  for (int size = 1; size <= strength_; ++size) {
    partners[size - 1].clear();
    for (const Sets& sets : others_) {
      if (size + sets.size > strength_) continue;
      const std::int64_t own = weight(size + sets.size, sets.many_level + (moving.layout().signs ? 0 : size));
      if (own != 0) partners[size - 1].push_back({sets.contrasts, own * sets.cells * scale_ / size});
    }
  }
  work_ += 200;
}

/// Multiplies one contrast of a set by those of later columns, for sets of 2 to t - 1 columns.
void Defect::add_products(Sets set, const Word* contrast, std::size_t first_column) {
  std::array<Word, contrast_words(words_for(most_solver_runs))> product;
  for (std::size_t column = first_column; column < other_columns_.size(); ++column) {
    const auto [parts, first] = other_columns_[column];
    const Sets larger{set.size + 1, set.many_level + (parts > 1 ? 1 : 0), set.cells * parts, {}};
    std::vector<Word>* list = larger.size < 2 ? nullptr : &products_[{larger.size, larger.many_level, larger.cells}];
    for (int part = 0; part < parts; ++part) {
      const Word* factor = first + part * contrast_words(words_);
      for (int word = 0; word < words_; ++word) {
        product[word] = contrast[word] & factor[word];
        product[words_ + word] = product[word] & (contrast[words_ + word] ^ factor[words_ + word]);
      }
      count_contrast(product.data(), words_);
      if (list != nullptr) list->insert(list->end(), product.data(), product.data() + contrast_words(words_));
      if (larger.size + 1 < strength_) add_products(larger, product.data(), column + 1);
    }
  }
}

const std::int64_t* Defect::evaluate(const MovingOrbit& orbit, const Partners& partners) {
  const std::size_t lanes = orbit.layout().lanes;
  if (sums_.size() < lanes) sums_.resize(lanes);
  std::fill_n(sums_.begin(), lanes, 0);
  if (strength_ > 2) own_products_.resize(strength_ * words_ * lanes);
  const OrbitSpace& space = orbit.space();
  for (int part = 0; part < space.parts; ++part) {
    if (space.part_weights[part] == 0) continue;
    add_own_sets(orbit, partners, orbit.lanes(0, part), 1, 1, space.part_weights[part] * space.parts);
  }
  work_ += 40 + orbit.moves();
  return sums_.data();
}

/// `product` has, in each lane, one contrast of `size` columns of the orbit. Adds the sets that hold these columns, and
/// perhaps later ones of the orbit.
void Defect::add_own_sets(const MovingOrbit& orbit, const Partners& partners, const Word* product, int size,
                          int first_column, std::int64_t factor) {
  const Lanes& layout = orbit.layout();
  const OrbitSpace& space = orbit.space();
  const int vectors = layout.lanes / Lanes::multiple * (words_ + 1);
  kernels_.with_contrasts(layout, product, partners[size - 1], factor, sums_.data());
  for (const WeightedContrasts& block : partners[size - 1]) {
    work_ += (std::ssize(block.contrasts) + 8) * layout.lanes / 48;
  }
  if (size == strength_) return;

  factor *= space.parts;
  const std::int64_t full_set_scale = scale_ / strength_;
  for (int column = first_column; column < space.length; ++column) {
    if (size + 1 == strength_) {
      const int alike = size == 1 ? space.pair_weights[column] : 1;
      if (alike == 0) continue;
      kernels_.with_masks(layout, product, orbit.lanes(column), space.parts, alike * factor * full_set_scale,
                          sums_.data());
      work_ += 6 + (space.parts + 1) * vectors / 2;
      continue;
    }
    const int count = words_ * layout.lanes;
    Word* larger = &own_products_[size * count];
    for (int part = 0; part < space.parts; ++part) {
      const Word* masks = orbit.lanes(column, part);
      for (int at = 0; at < count; ++at) larger[at] = layout.signs ? product[at] ^ masks[at] : product[at] & masks[at];
      add_own_sets(orbit, partners, larger, size + 1, column + 1, factor);
    }
  }
}

}  // namespace oasolve::symmetric

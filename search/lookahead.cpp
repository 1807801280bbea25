#include "search/lookahead.hpp"

#include <numeric>
#include <utility>

#include "oa/statistics.hpp"

namespace oasolve {
namespace {

/// Past these the search gives up, since it meets each array far more often than the enumeration would.
constexpr std::size_t longest_list = 1024;
constexpr std::size_t most_pairs_for_a_column = 512;

}  // namespace

Lookahead::Lookahead(const ColumnSource& source, const Array& parent, const ColumnList& list, int wanted_columns,
                     Work& work)
    : source_(source), list_(list), work_(work), child_(parent), to_come_(wanted_columns - parent.columns() - 1) {
  const int settled = source.settled_order();
  if (list.stride() != 1 || !parent.two_level() || settled > parent.columns()) return;
  // Any columns of an admissible array are one too, and j of them have A_j = J²/N². So the first ones speak for all.
  for (int size = 2; size <= settled; ++size) {
    std::vector<int> first(size);
    std::iota(first.begin(), first.end(), 0);
    fixed_j_.push_back(std::abs(j_characteristic(parent, first)));
  }
  if (fixed_j_.empty()) return;
  products_.push_back({0, fixed_j_[0]});
  sizes_.push_back(0);
  for (const Word column : parent.packed()) add_products(column);
}

bool Lookahead::may_grow(Column column) {
  if (source_.settled_order() < 2) return true;  // A column may then repeat.
  child_.append(list_.levels(), column);
  childs_list_.borrow(list_);
  source_.filter(child_, childs_list_, work_);
  child_.remove_last();
  const std::size_t size = childs_list_.size();
  if (std::cmp_less(size, to_come_)) return false;
  if (products_.empty() || size > longest_list) return true;

  if (spare_.size() < size * to_come_ + partner_slack) spare_.resize(size * to_come_ + partner_slack);
  pairs_left_ = size * most_pairs_for_a_column;
  const std::size_t before = products_.size();
  add_products(column[0]);
  const bool found = has_partners(childs_list_.packed(), to_come_, spare_.data());
  products_.resize(before);
  sizes_.resize(before);
  return found;
}

void Lookahead::add_products(Word column) {
  for (std::size_t i = 0, before = products_.size(); i < before; ++i) {
    const std::size_t size = sizes_[i] + 1;
    if (size == fixed_j_.size()) continue;
    products_.push_back({products_[i].mask ^ column, fixed_j_[size]});
    sizes_.push_back(size);
  }
}

/// Whether `count` of the columns go together, or the search has given up.
bool Lookahead::has_partners(std::span<const Word> columns, int count, Word* spare) {
  const std::size_t pairs = columns.size() * columns.size() / 2;
  if (count <= 1 || pairs > pairs_left_) return true;
  pairs_left_ -= pairs;
  const std::size_t before = products_.size();
  while (true) {
    const Partners partners = kernels().first_with_partners(columns, products_, child_.runs(), count - 1, spare);
    if (partners.place == columns.size()) return false;
    add_products(columns[partners.place]);
    const bool found = has_partners({spare, partners.count}, count - 1, spare + partners.count);
    products_.resize(before);
    sizes_.resize(before);
    if (found) return true;
    columns = columns.subspan(partners.place + 1);
  }
}

}  // namespace oasolve

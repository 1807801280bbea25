#include "search/enumerate/lookahead.hpp"

#include <numeric>
#include <utility>

#include "oasolve/statistics.hpp"

namespace oasolve {
namespace {

/// Past these the search gives up, since it meets each array far more often than the enumeration would.
constexpr std::size_t max_paired = 1024;
constexpr std::size_t max_pairs_for_a_column = 512;

}  // namespace

Lookahead::Lookahead(const ColumnSource& source, const ColumnScore& score, const Array& parent, const ColumnList& list,
                     int wanted_columns, Work& work)
    : source_(source),
      score_(score),
      list_(list),
      work_(work),
      child_(parent),
      to_come_(wanted_columns - parent.columns() - 1) {
  const int settled = source.settled_order();
  if (list.stride() != 1 || !parent.two_level() || settled > parent.columns()) return;
  // Any columns of an admissible array are one too, and j of them have A_j = J²/N². So the first ones speak for all.
  for (int size = 2; size <= settled; ++size) {
    std::vector<int> first(size);
    std::iota(first.begin(), first.end(), 0);
    fixed_j_.push_back(std::abs(j_characteristic(parent, first)));
  }
  products_.push_back(JLimit::of(0, parent.runs(), fixed_j_[0]));
  sizes_.push_back(0);
  for (const Word column : parent.packed()) add_products(column);
}

bool Lookahead::may_grow(Column column) {
  child_.append(list_.levels(), column);
  childs_list_.borrow(list_);
  source_.filter(child_, childs_list_, work_);
  const std::size_t size = childs_list_.size();
  const bool enough = std::cmp_greater_equal(size, to_come_);
  const bool paired = enough && !products_.empty() && size <= max_paired;
  if (paired) put_leaders_first();
  child_.remove_last();
  if (!paired) return enough;
  if (leaders_.empty()) return false;

  const std::size_t room = ordered_.size() * to_come_ + partner_slack;
  if (spare_.size() < room) spare_.resize(room);
  pairs_left_ = size * max_pairs_for_a_column;
  const std::size_t before = products_.size();
  add_products(column[0]);
  const bool found = has_partners(ordered_, leaders_.size(), to_come_, spare_.data());
  products_.resize(before);
  sizes_.resize(before);
  return found;
}

void Lookahead::put_leaders_first() {
  leaders_.borrow(childs_list_);
  source_.filter_by_others(child_, leaders_);
  if (!leaders_.empty()) score_.keep_highest(child_, leaders_);
  const std::span<const Word> leaders = leaders_.packed();
  ordered_.assign(leaders.begin(), leaders.end());
  // Filters keep the order. If one did not, some leaders would only stand here twice.
  std::size_t next = 0;
  for (const Word column : childs_list_.packed()) {
    if (next < leaders.size() && leaders[next] == column) {
      ++next;
    } else {
      ordered_.push_back(column);
    }
  }
}

void Lookahead::add_products(Word column) {
  for (std::size_t i = 0, before = products_.size(); i < before; ++i) {
    const std::size_t size = sizes_[i] + 1;
    if (size == fixed_j_.size()) continue;
    products_.push_back(JLimit::of(products_[i].mask ^ column, child_.runs(), fixed_j_[size]));
    sizes_.push_back(size);
  }
}

/// Whether `count` of the columns go together, one of them among the `firsts` at the front, or the search has given up.
bool Lookahead::has_partners(std::span<const Word> columns, std::size_t firsts, int count, Word* spare) {
  const std::size_t pairs = firsts * (columns.size() - firsts / 2);
  if (count <= 1 || pairs > pairs_left_) return true;
  pairs_left_ -= pairs;
  const std::size_t before = products_.size();
  while (true) {
    const Partners partners = kernels().first_with_partners(columns, firsts, products_, count - 1, spare);
    if (partners.place == columns.size()) return false;
    add_products(columns[partners.place]);
    const bool found = has_partners({spare, partners.count}, partners.count, count - 1, spare + partners.count);
    products_.resize(before);
    sizes_.resize(before);
    if (found) return true;
    columns = columns.subspan(partners.place + 1);
    firsts -= partners.place + 1;
  }
}

}  // namespace oasolve

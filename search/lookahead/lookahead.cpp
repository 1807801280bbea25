#include "search/lookahead/lookahead.hpp"

#include <utility>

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
  pairs_.emplace(parent, settled);
  const Constraints& others = source.problem().others();
  if (others.empty() || others.back()->hereditary()) return;
  if (ShareSearch::serves(*others.back(), parent.columns(), wanted_columns)) {
    share_search_.emplace(*others.back(), parent, wanted_columns, *pairs_);
  }
}

bool Lookahead::may_grow(Column column) {
  child_.append(list_.levels(), column);
  childs_list_.borrow(list_);
  source_.filter(child_, childs_list_, work_);
  const std::size_t size = childs_list_.size();
  const bool enough = std::cmp_greater_equal(size, to_come_);
  if (enough && share_search_) {
    child_.remove_last();
    return size > ShareSearch::max_list_size || share_search_->may_finish(column[0], childs_list_.packed());
  }
  const bool paired = enough && pairs_ && size <= max_paired;
  if (paired) put_leaders_first();
  child_.remove_last();
  if (!paired) return enough;
  if (leaders_.empty()) return false;

  const std::size_t room = ordered_.size() * to_come_ + partner_slack;
  if (spare_.size() < room) spare_.resize(room);
  pairs_left_ = size * max_pairs_for_a_column;
  const std::size_t before = pairs_->all().size();
  pairs_->add(column[0]);
  const bool found = has_partners(ordered_, leaders_.size(), to_come_, spare_.data());
  pairs_->truncate(before);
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

/// Whether `count` of the columns go together, one of them among the `firsts` at the front, or the search has given up.
bool Lookahead::has_partners(std::span<const Word> columns, std::size_t firsts, int count, Word* spare) {
  const std::size_t pairs = firsts * (columns.size() - firsts / 2);
  if (count <= 1 || pairs > pairs_left_) return true;
  pairs_left_ -= pairs;
  const std::size_t before = pairs_->all().size();
  while (true) {
    const Partners partners = kernels().first_with_partners(columns, firsts, pairs_->all(), count - 1, spare);
    if (partners.place == columns.size()) return false;
    pairs_->add(columns[partners.place]);
    const bool found = has_partners({spare, partners.count}, partners.count, count - 1, spare + partners.count);
    pairs_->truncate(before);
    if (found) return true;
    columns = columns.subspan(partners.place + 1);
    firsts -= partners.place + 1;
  }
}

}  // namespace oasolve

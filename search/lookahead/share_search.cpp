#include "search/lookahead/share_search.hpp"

#include <algorithm>

#include "oa/shares/products.hpp"
#include "oasolve/column_score.hpp"

namespace oasolve {
namespace {

/// Past this the search gives up, and the enumeration takes the next step itself.
constexpr std::size_t max_share_steps = 300;
constexpr std::size_t max_share_sets = 5000;

}  // namespace

bool ShareSearch::serves(const Constraint& bound, int columns, int wanted_columns) {
  const int size = bound.score()->share_order() - 1;
  if (size < 1 || size > std::min(columns, ShareTask::max_product_size) || wanted_columns > max_columns) return false;
  return sets_of(wanted_columns, std::min(size, wanted_columns / 2)) <= max_share_sets &&
         bound.max_share(columns + 1, 0);
}

ShareSearch::ShareSearch(const Constraint& bound, const Array& parent, int wanted_columns, PairLimits& pairs)
    : bound_(bound),
      pairs_(pairs),
      runs_(parent.runs()),
      set_size_(bound.score()->share_order() - 1),
      wanted_columns_(wanted_columns),
      lists_(std::make_unique_for_overwrite<Lists[]>(wanted_columns - parent.columns())) {
  for (int size = 0; size <= set_size_; ++size) {
    for (int columns = 0; columns <= wanted_columns; ++columns) sets_[size][columns] = sets_of(columns, size);
    products_[size].resize(sets_[size][wanted_columns]);
  }
  for (const Word column : parent.packed()) parent_ = with_column(parent_, column);
}

bool ShareSearch::may_finish(Word column, Mask list) {
  const State child = with_column(parent_, column);
  std::copy(list.begin(), list.end(), lists_[0].all.begin() + 1);
  const std::size_t leaders = find_leaders(child, list.size(), lists_[0]);
  if (leaders == 0) return false;
  const std::size_t limits = pairs_.all().size();
  pairs_.add(column);
  steps_left_ = max_share_steps;
  const bool found = finishes(child, leaders, list.size(), lists_.get());
  pairs_.truncate(limits);
  return found;
}

/// The array has some leaders, and its list has `size` columns with their shares.
bool ShareSearch::finishes(const State& state, std::size_t leaders, std::size_t size, Lists* lists) {
  if (state.columns + 1 == wanted_columns_ || steps_left_ < leaders) return true;
  steps_left_ -= leaders;
  // Shares never fall, so only a column that is cheap enough now can follow a leader.
  std::int64_t most = -1;
  for (std::size_t i = 0; i < leaders; ++i)
    most = std::max(most, room(state.columns + 2, state.total + lists->leaders_shares[i]));
  std::size_t cheap = 0;
  for (std::size_t place = 0; place < size; ++place) {
    lists->cheap[1 + cheap] = lists->all[1 + place];
    cheap += lists->shares[place] <= most ? 1 : 0;
  }
  for (std::size_t i = 0; i < leaders; ++i) {
    const std::int64_t share = lists->leaders_shares[i];
    if (goes_on({state.columns + 1, state.total + share, share}, lists->leaders[i], size, cheap, lists)) return true;
  }
  return false;
}

/// `state` has the column, and the lists and tables do not yet. Most often no cheap column can follow it.
bool ShareSearch::goes_on(const State& state, Word column, std::size_t size, std::size_t cheap, Lists* lists) {
  Lists& next = lists[1];
  const auto keep_partners = [&](Word* with_free_place, std::size_t count, std::size_t least) {
    with_free_place[0] = column;
    return kernels().first_with_partners({with_free_place, 1 + count}, 1, pairs_.all(), least, &next.all[1]).count;
  };
  const std::size_t cheap_partners = keep_partners(lists->cheap.data(), cheap, 1);
  if (cheap_partners == 0) return false;
  put_column(state.columns - 1, column);
  const std::size_t leaders = find_leaders(state, cheap_partners, next);
  if (leaders == 0) return false;
  const std::size_t partners = keep_partners(lists->all.data(), size, wanted_columns_ - state.columns);
  if (partners == 0) return false;
  write_shares(state.columns, {&next.all[1], partners}, next.shares.data());
  const std::size_t limits = pairs_.all().size();
  pairs_.add(column);
  const bool found = finishes(state, leaders, partners, &next);
  pairs_.truncate(limits);
  return found;
}

void ShareSearch::write_shares(int columns, Mask list, std::int64_t* shares) const {
  kernels().sum_squared_j(list, {products_[set_size_].data(), sets_[set_size_][columns]}, runs_, shares);
}

/// Among the first `size` columns of the list, whose shares it writes too.
std::size_t ShareSearch::find_leaders(const State& state, std::size_t size, Lists& lists) {
  write_shares(state.columns, {&lists.all[1], size}, lists.shares.data());
  const std::int64_t most = room(state.columns + 1, state.total);
  std::size_t within = 0;
  for (std::size_t place = 0; place < size; ++place) {
    lists.leaders[within] = lists.all[1 + place];
    within += (lists.shares[place] <= most ? 1 : 0) & (lists.shares[place] >= state.last_share ? 1 : 0);
  }
  if (within == 0) return 0;

  constexpr std::size_t length = max_columns + max_list_size + ShareResults::slack;
  std::array<std::int32_t, length> shares;
  std::array<std::int32_t, length> ahead;
  std::array<std::int32_t, length> behind;
  const Mask columns = Mask(products_[1]).first(state.columns);
  kernels().compare_shares({.runs = runs_,
                            .columns = state.columns,
                            .set_size = set_size_,
                            .new_levels = 2,
                            .masks = columns.data(),
                            .rivals = static_cast<std::uint32_t>(low_bits(state.columns)),
                            .rival_columns = columns,
                            .compares = true},
                           Mask(lists.leaders).first(within), {shares.data(), ahead.data(), behind.data()});
  std::size_t leaders = 0;
  for (std::size_t i = 0; i < within; ++i) {
    lists.leaders[leaders] = lists.leaders[i];
    lists.leaders_shares[leaders] = shares[state.columns + i];
    leaders += ahead[state.columns + i] == 0 ? 1 : 0;
  }
  return leaders;
}

std::int64_t ShareSearch::room(int columns, std::int64_t before) {
  Room& known = rooms_[(static_cast<Word>(before) * max_columns + columns) * 0x9e3779b97f4a7c15 >> 58];
  if (known.columns != columns || known.before != before)
    known = {columns, before, bound_.max_share(columns, before).value()};
  return known.share;
}

ShareSearch::State ShareSearch::with_column(const State& state, Word column) {
  std::int64_t share = 0;
  write_shares(state.columns, {&column, 1}, &share);
  put_column(state.columns, column);
  return {state.columns + 1, state.total + share, share};
}

/// Writes over the sets of any columns from this place on.
void ShareSearch::put_column(int place, Word column) {
  for (int size = 1; size <= set_size_; ++size) {
    const Word* const smaller = products_[size - 1].data();
    Word* const added = products_[size].data() + sets_[size][place];
    for (std::size_t set = 0, count = sets_[size - 1][place]; set < count; ++set) added[set] = smaller[set] ^ column;
  }
}

}  // namespace oasolve

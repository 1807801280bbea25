// Every rival can be built from the root in such a way that each new column is a candidate (Lemmas 4 and 5). The
// certificate must account for every candidate of every array in its tree. The checker finds the candidates itself.
#pragma once

#include "column_search.hpp"

namespace oasolve_check {

using Cost = long;

constexpr Cost no_limit = 1L << 56;  // No array of 64 runs and 64 columns costs as much in N²A_(t+1).

/// All admissible columns of an array, each with the share that it would have.
struct List {
  std::vector<Mask> masks;
  std::vector<Cost> shares;
};

/// A rival has at least the strength, and a lower pattern than this one, which has that strength or is empty.
class TreeChecker {
 public:
  TreeChecker(const Size& size, int strength, const Pattern& pattern, Input& input)
      : runs_(size.runs), strength_(strength), levels_(size.word(size.columns)), pattern_(pattern), input_(input) {
    std::ranges::reverse(levels_);
    require(runs_ <= 64 && levels_.size() <= 64 && levels_[0] <= 36, "a tree serves 64 runs, 64 columns and 36 levels");
    require(strength > 0 || !size.divisible(1), "an array with a lower pattern exists: any balanced one");
    require(strength < std::ssize(levels_), "the full factorial has this strength");
    order_ = strength + 1;
    Big excess = derive_limit(size);
    even_ = !pattern.empty() && excess == 0 && order_ < std::ssize(levels_);
    if (even_) ++order_, excess = derive_limit(size);
    require(pattern.empty() || excess < no_limit, "the bounded entry is too large");
    limit_ = pattern.empty() ? no_limit : excess.get_si();
  }

  void check_root() {
    sets_.resize(order_);
    sets_[0].push_back({0, {runs_ == 64 ? ~Mask{0} : bit(runs_) - 1}, 0, 1});
    for (int i = 0, block = runs_; i < strength_; ++i) {
      block /= levels_[i];
      Column column(levels_[i]);
      for (int run = 0; run < runs_; ++run) column[run / block % levels_[i]] |= bit(run);
      push(column);
    }
    check_node(-1, std::vector<Cost>(strength_), nullptr);
  }

 private:
  /// Some columns of the current array.
  struct Set {
    Mask columns;
    std::vector<Mask> cells;  ///< Those that are not empty.
    Mask odd;                 ///< The runs in which an odd number of the columns are at level 1.
    Cost combinations;
    int for_levels = 0;  ///< `offset` serves a new column with so many levels.
    Cost offset = 0;
    bool two_level = false;
  };

  /// The bounded entry less the floors of its words. Also sets the unit, which divides the cost of each word.
  Big derive_limit(const Size& size) {
    Big excess = pattern_.empty() ? Big(0) : pattern_[order_ - 1];
    unit_ = 0;
    for (const Numbers& type : size.types()) {
      if (sum_of(type) != order_) continue;
      excess -= floor_of_type(size, strength_, type);
      unit_ = std::gcd(unit_, word_values(runs_, strength_, size.word(type)).step);
    }
    return excess;
  }

  [[nodiscard]] int width() const { return static_cast<int>(array_.size()); }

  void push(const Column& column) {
    for (int size = order_ - 1; size > 0; --size) {
      input_.spend(100.0 * sets_[size - 1].size());
      for (const Set& set : sets_[size - 1]) {
        Set larger{set.columns | bit(width()), {}, set.odd ^ column[1], set.combinations * std::ssize(column)};
        larger.cells.reserve(std::min<std::size_t>(runs_, set.cells.size() * column.size()));
        for (const Mask cell : set.cells) {
          for (const Mask level : column) {
            if ((cell & level) != 0) larger.cells.push_back(cell & level);
          }
        }
        sets_[size].push_back(std::move(larger));
      }
    }
    array_.push_back(column);
  }

  /// With `only_newest`, those that hold the last column.
  [[nodiscard]] std::span<const Set> sets_of(int size, bool only_newest) const {
    const auto left_out = [&](const Set& set) { return only_newest && set.columns < bit(width() - 1); };
    return {std::ranges::partition_point(sets_[size], left_out), sets_[size].end()};
  }

  /// The conditions of the strength, and of even cells.
  [[nodiscard]] std::vector<Cell> cells(bool only_newest) const {
    std::vector<Cell> result;
    for (int size = std::max(strength_ - 1, 0); size < strength_ + (even_ ? 1 : 0); ++size) {
      for (const Set& set : sets_of(size, only_newest)) {
        for (const Mask cell : set.cells) result.emplace_back(cell, std::popcount(cell) / levels_[width()]);
      }
    }
    return result;
  }

  /// Must follow every change of the width, since the next column may then have other levels.
  void prepare_costs() {
    for (Set& set : sets_.back()) {
      if (set.for_levels == levels_[width()]) continue;
      set.for_levels = levels_[width()];
      Numbers word{set.for_levels};
      for (Mask rest = set.columns; rest != 0; rest &= rest - 1) word.push_back(levels_[std::countr_zero(rest)]);
      set.two_level = std::ranges::max(word) == 2;
      set.offset = word_values(runs_, strength_, word).floor + (set.two_level ? 0 : runs_ * runs_);
      if (!even_ || set.two_level) continue;
      for (const int left_out : word) set.offset += evenest(runs_, set.combinations * set.for_levels / left_out);
    }
  }

  /// What the word of the set and a new column adds to the bounded entry, less its floor.
  [[nodiscard]] Cost cost(const Set& set, std::span<const Mask> column) const {
    if (set.two_level) {
      const Cost j = runs_ - 2 * std::popcount(set.odd ^ column[1]);
      return j * j - set.offset;
    }
    Cost squares = 0;
    for (const Mask cell : set.cells) {
      for (const Mask level : column) squares += std::popcount(cell & level) * std::popcount(cell & level);
    }
    return set.combinations * set.for_levels * squares - set.offset;
  }

  /// The shares of all columns, once this one is added.
  [[nodiscard]] std::vector<Cost> shares_with(std::span<const Mask> column, std::vector<Cost> shares) const {
    input_.spend(5.0 * sets_.back().size());
    shares.push_back(0);
    for (const Set& set : sets_.back()) {
      const Cost added = cost(set, column);
      if (added == 0) continue;
      for (Mask rest = set.columns | bit(width()); rest != 0; rest &= rest - 1) shares[std::countr_zero(rest)] += added;
    }
    return shares;
  }

  /// Visits the admissible columns: from the parent's list, or else by a search. Each comes with its share.
  void find_columns(const List* inherited, Numbers twin, Cost room, const auto& visit) {
    const std::size_t levels = levels_[width()];
    const std::vector<Cell> conditions = cells(inherited != nullptr);
    const std::span<const Set> sets = sets_of(order_ - 1, inherited != nullptr);
    const auto offer = [&](std::span<const Mask> column, Cost share) {
      input_.spend(2.0 * sets.size());
      for (const Set& set : sets) share += cost(set, column);
      if (share <= room) visit(column, share);
    };
    if (inherited == nullptr) {
      return ColumnSearch(conditions, std::move(twin), levels, input_).for_each([&](auto found) { offer(found, 0); });
    }
    input_.spend(2.0 * inherited->masks.size());
    for (std::size_t i = 0; i < inherited->shares.size(); ++i) {
      const std::span<const Mask> column(&inherited->masks[i * levels], levels);
      const auto fits = [&](const Cell& cell) {
        return std::ranges::all_of(
            column, [&](Mask level) { return (std::popcount(cell.first & level) - cell.second) >> 1 == 0; });
      };
      if (std::ranges::all_of(conditions, fits)) offer(column, inherited->shares[i]);
    }
  }

  /// The sets of two or more equal runs. `twin` gets, for each run, the last equal run before it or -1.
  std::vector<Mask> equal_runs(Numbers& twin) const {
    std::vector<Mask> sets;
    twin.assign(runs_, -1);
    for (int run = 0; run < runs_; ++run) {
      Mask equal = sets_[0][0].cells[0];
      for (const Column& column : array_) equal &= *std::ranges::find_if(column, [&](Mask m) { return m >> run & 1; });
      if ((equal & (bit(run) - 1)) != 0) twin[run] = 63 - std::countl_zero(equal & (bit(run) - 1));
      if (twin[run] < 0 && equal != bit(run)) sets.push_back(equal);
    }
    return sets;
  }

  /// The same for two columns exactly when they differ only by swaps of equal runs and by the names of their levels.
  static Column key_of(std::span<const Mask> column, const std::vector<Mask>& equal) {
    Column key(column.begin(), column.end());
    for (Mask& level : key) {
      for (const Mask set : equal) {
        Mask rest = set;
        for (int count = std::popcount(level & set); count > 0; --count) rest &= rest - 1;
        level = (level & ~set) | (set & ~rest);
      }
    }
    std::ranges::sort(key);
    return key;
  }

  /// Run i of the result is run `from[i]` of the column.
  static Column permuted(Column column, const Numbers& from) {
    for (Mask& level : column) {
      Mask image = 0;
      for (std::size_t run = 0; run < from.size(); ++run) image |= (level >> from[run] & 1) << run;
      level = image;
    }
    return column;
  }

  /// Reads a permutation of the runs. It must take one array to the other, up to the order of columns and of levels.
  Numbers read_isomorphism(std::vector<Column> from, std::vector<Column> to, const char* fault) {
    Numbers runs(runs_);
    Mask seen = 0;
    for (int& run : runs) seen |= bit(run = input_.number(0, runs_ - 1));
    require(std::popcount(seen) == runs_, "a permutation names a run twice");
    for (Column& column : from) column = key_of(permuted(column, runs), {});
    for (Column& column : to) column = key_of(column, {});
    std::ranges::sort(from);
    std::ranges::sort(to);
    require(from == to, fault);
    return runs;
  }

  Column read_column() {
    const std::string text = input_.word();
    require(std::ssize(text) == runs_, "a column does not have a digit for each run");
    Column column(levels_[width()]);
    for (int run = 0; run < runs_; ++run) {
      const std::size_t level = std::string_view("0123456789abcdefghijklmnopqrstuvwxyz").find(text[run]);
      require(level < column.size(), "a digit is not a level of its column");
      column[level] |= bit(run);
    }
    return column;
  }

  void check_copy(const Column& column) {
    std::vector<Column> target(array_.begin(), array_.begin() + strength_);
    for (int node = input_.number(0, std::ssize(nodes_) - 1); node > 0; node = nodes_[node].first) {
      target.push_back(nodes_[node].second);
    }
    std::vector<Column> child = array_;
    child.push_back(column);
    read_isomorphism(child, target, "the permutation does not take the copy to the array that it names");
  }

  void check_full_array(std::span<const Mask> last) {
    require(!pattern_.empty(), "an array of this strength exists");
    std::vector<Numbers> rows(runs_, Numbers(levels_.size()));
    for (int i = 0; i <= width(); ++i) {
      const std::span<const Mask> column = i < width() ? array_[i] : last;
      for (int level = 0; level < levels_[i]; ++level) {
        for (Mask rest = column[level]; rest != 0; rest &= rest - 1) rows[std::countr_zero(rest)][i] = level;
      }
    }
    require(pattern_of(rows, levels_, input_) >= pattern_, "an array with a lower pattern exists");
  }

  /// The candidates by their keys, or none at the last column, where it checks them at once. `list` may be null.
  std::map<Column, Column> find_candidates(const std::vector<Cost>& shares, Cost total, const List* list,
                                           const Numbers& twin, const std::vector<Mask>& equal) {
    const int levels = levels_[width()];
    const int first = static_cast<int>(std::ranges::find(levels_, levels) - levels_.begin());  // Of this kind.
    const int to_come = static_cast<int>(std::count(levels_.begin() + width(), levels_.end(), levels));
    const int weight = std::max(1, order_ - first);
    std::vector<Cost> cheapest(to_come);
    if (list != nullptr && strength_ >= 2) {
      if (std::ssize(list->shares) < to_come) return {};
      std::ranges::partial_sort_copy(list->shares, cheapest);
    }
    // Lemma 5, for a new column with this share. The shares of its kind then add up to at least `of_kind`.
    const auto can_finish = [&](Cost share, Cost of_kind) {
      Cost least = total + share;
      for (int i = 1; i < to_come && least <= limit_; ++i) {
        const Cost others = (width() - first + i + 1 - weight) * unit_;
        share = std::max({share, cheapest[i], others > 0 ? (of_kind + others - 1) / others * unit_ : 0});
        least += share;
        of_kind += weight * share;
      }
      return least <= limit_;
    };
    const auto sum_of_kind = [&](const auto& all) { return std::accumulate(all.begin() + first, all.end(), Cost{0}); };
    const auto max_of_kind = [&](const auto& all) {
      return first < std::ssize(all) ? *std::max_element(all.begin() + first, all.end()) : 0;
    };
    std::map<Column, Column> candidates;
    const auto consider = [&, sum = sum_of_kind(shares), max = max_of_kind(shares)](auto column, Cost share) {
      if (share < max || !can_finish(share, sum + weight * share)) return;  // A quick form of the next test.
      const std::vector<Cost> after = shares_with(column, shares);
      if (share < max_of_kind(after) || !can_finish(share, sum_of_kind(after))) return;
      if (width() + 1 == std::ssize(levels_)) return check_full_array(column);
      candidates.try_emplace(key_of(column, equal), column.begin(), column.end());
      require(candidates.size() * levels <= 1 << 22, "an array has too many candidates");
    };
    if (list == nullptr) find_columns(nullptr, twin, limit_ - total, consider);
    for (std::size_t i = 0; list != nullptr && i < list->shares.size(); ++i) {
      consider(std::span(&list->masks[i * levels], levels), list->shares[i]);
    }
    return candidates;
  }

  /// Reads and checks the subtree of the current array.
  void check_node(int parent, const std::vector<Cost>& shares, const List* inherited) {
    require(nodes_.size() < 100'000'000, "the tree has more than 100,000,000 arrays");
    const int self = static_cast<int>(nodes_.size());
    nodes_.emplace_back(parent, parent < 0 ? Column() : array_.back());
    const Cost total = std::accumulate(shares.begin(), shares.end(), Cost{0}) / order_;
    prepare_costs();

    std::string word = input_.word();
    const bool listed = inherited != nullptr || word == "list";
    if (word == "list") word = input_.word();
    List list;
    if (listed) {
      find_columns(inherited, Numbers(runs_, -1), limit_ - total, [&](std::span<const Mask> column, Cost share) {
        list.masks.insert(list.masks.end(), column.begin(), column.end());
        list.shares.push_back(share);
        require(list.masks.size() <= 1 << 24, "a list is too long");
      });
    }
    Numbers twin;
    const std::vector<Mask> equal = equal_runs(twin);
    std::map<Column, Column> open = find_candidates(shares, total, listed ? &list : nullptr, twin, equal);

    std::vector<Numbers> generators;
    for (; word == "generator"; word = input_.word()) {
      require(generators.size() < 1'000, "an array has more than 1,000 generators");
      generators.push_back(read_isomorphism(array_, array_, "a generator is not an automorphism"));
    }
    for (; word == "child" || word == "copy"; word = input_.word()) {
      const Column column = read_column();
      require(open.erase(key_of(column, equal)) == 1, "this column is no candidate, or is already accounted for");
      for (std::vector<Column> orbit{column}; !orbit.empty();) {
        const Column member = std::move(orbit.back());
        orbit.pop_back();
        input_.spend(200.0 * generators.size());
        for (const Numbers& generator : generators) {
          const Column image = permuted(member, generator);
          if (open.erase(key_of(image, equal)) == 1) orbit.push_back(image);
        }
      }
      if (word == "copy") {
        check_copy(column);
        continue;
      }
      const std::vector<Cost> after = shares_with(column, shares);
      push(column);
      check_node(self, after, listed && levels_[width()] == levels_[width() - 1] ? &list : nullptr);
      for (int size = 0; size < order_; ++size) sets_[size].resize(sets_[size].size() - sets_of(size, true).size());
      array_.pop_back();
      prepare_costs();
    }
    require(word == "up", "child, copy or up is expected");
    require(open.empty(), "a candidate column is not accounted for");
  }

  int runs_;
  int strength_;
  Numbers levels_;  ///< Of each column, falling.
  const Pattern& pattern_;
  Input& input_;
  bool even_ = false;
  int order_ = 0;  ///< Of the bounded entry.
  Cost limit_ = 0;
  Cost unit_ = 0;
  std::vector<Column> array_;
  std::vector<std::vector<Set>> sets_;  ///< By their size, which is below the order, and then by their last column.
  std::vector<std::pair<int, Column>> nodes_;  ///< The parent and the last column of each array of the tree.
};

}  // namespace oasolve_check

// Any edit to the arrays here, or to what is hashed, would shut out every unfinished store.

#include "search/store/fingerprint.hpp"

#include <set>

#include "search/enumerate/part.hpp"

namespace oasolve {
namespace {

template <typename Entry>
void append_column(Array& array, int levels, const Entry& entry_of_run) {
  std::vector<Level> entries(array.runs());
  for (int run = 0; run < array.runs(); ++run) entries[run] = static_cast<Level>(entry_of_run(run) % levels);
  array.append_entries(levels, entries);
}

/// The first columns of Paley's array with `prime` + 1 runs.
Array paley_columns(int prime, int columns) {
  std::vector<int> is_square(prime);
  for (int root = 1; root < prime; ++root) is_square[root * root % prime] = 1;
  Array array(prime + 1);
  for (int column = 0; column < columns; ++column) {
    append_column(array, 2, [&](int run) { return run == prime ? 1 : is_square[(run + column) % prime]; });
  }
  return array;
}

/// Adds linear forms in the digits of the run's number in that base. The decimal digits of a form are its coefficients.
Array with_forms(Array array, int base, int levels, std::initializer_list<int> forms) {
  for (const int form : forms) {
    append_column(array, levels, [&](int run) {
      int sum = 0;
      for (int rest = form; rest > 0; rest /= 10, run /= base) sum += rest % 10 * (run % base);
      return sum;
    });
  }
  return array;
}

class RuleTrial {
 public:
  /// The first columns of the array, which has strength 2, are a parent. Each of the others gives it a child.
  void add_children(const Array& array, int parent_columns) {
    Array parent = array;
    while (parent.columns() > parent_columns) parent.remove_last();
    const int levels = array.levels().back();
    const Problem problem(Family{array.runs(), 2, array.levels()});
    const DeletionRule rule(problem);
    Children children{ColumnList(array.runs(), levels), {}, {}};
    std::set<Array> forms;
    for (int column = parent_columns; column < array.columns(); ++column) {
      Array child = parent;
      child.append(levels, array.column(column));
      if (!forms.insert(add_form(child)).second) continue;
      for (int deleted = 0; deleted <= parent_columns; ++deleted) add(deletes(rule, child, deleted) ? 1 : 0);
      children.columns.push_back(array.column(column));
      children.scores.push_back(rule.score().scores(child).back());
    }
    for (const Part part : {Part{1, 2}, Part{3, 5}}) add(assign(parent, children, part, never_));
    add(assign(std::vector(forms.begin(), forms.end()), {2, 3}, never_));
  }

  Array add_form(const Array& array) {
    Array form = canonical_form(array);
    add(hash_words(form.packed()));
    return form;
  }

  [[nodiscard]] std::uint64_t hash() const { return hash_; }

 private:
  void add(std::uint64_t value) { hash_ = scramble(hash_ ^ value); }

  void add(const PartAssignment& assignment) {
    add(assignment.checksum);
    for (const Part part : assignment.parts) add(scramble(part.index) + part.count);
  }

  [[nodiscard]] bool deletes(const DeletionRule& rule, const Array& child, int column) const {
    const Array sorted = child.select_runs(child.without(column).sorted_order());
    const Array rest = sorted.without(column);
    Work work;
    Parent parent(rest, child.levels(column), nullptr, work, never_);
    ColumnList candidate(child.runs(), child.levels(column));
    candidate.push_back(sorted.column(column));
    parent.forms().normalise(candidate.edit());
    return !rule.select(parent, candidate).columns.empty();
  }

  Stop never_;
  std::uint64_t hash_ = 0;
};

std::uint64_t try_rules() {
  RuleTrial trial;
  trial.add_children(paley_columns(19, 19), 4);
  trial.add_children(paley_columns(23, 23), 8);
  trial.add_children(paley_columns(19, 19), 17);
  // In these two, columns of different orbits are tied until nauty's order decides.
  trial.add_children(paley_columns(19, 19).project(std::vector{0, 3, 8, 9, 11, 12, 16}), 6);
  trial.add_children(paley_columns(23, 23).project(std::vector{1, 3, 8, 9, 14, 16, 18, 22}), 7);
  trial.add_children(with_forms(Array(32), 2, 2, {1, 10, 100, 1000, 10000, 111, 11011, 1101, 11110, 10101, 1110}), 7);
  trial.add_children(with_forms(Array(27), 3, 3, {1, 10, 100, 11, 101, 12, 110, 111, 112, 122}), 6);
  trial.add_children(with_forms(with_forms(Array(16), 4, 4, {1}), 2, 2, {100, 1000, 101, 1010, 1100, 111, 1111}), 4);
  // Graphs of two words, of three, too large for our own refinement, and too large for an adjacency matrix.
  trial.add_children(with_forms(Array(81), 3, 3, {1, 10, 100, 1000, 11, 1101}), 5);
  trial.add_children(paley_columns(131, 12), 10);
  trial.add_children(paley_columns(263, 14), 13);
  Array wide(16);
  for (int column = 0; column < 1020; ++column) append_column(wide, 2, [&](int run) { return column * 31 >> run; });
  trial.add_form(wide);
  return trial.hash();
}

}  // namespace

std::uint64_t rule_fingerprint() {
  static const std::uint64_t fingerprint = try_rules();
  return fingerprint;
}

}  // namespace oasolve

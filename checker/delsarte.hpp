// The unknowns count the unordered pairs of runs at each distance that can occur. Every premise is an affine form in
// them that is not negative for a rival. A sum of premises that is a negative constant shows that there is no rival.
#pragma once

#include "words.hpp"

namespace oasolve_check {

using Form = std::vector<Big>;  // A constant, then a coefficient for each unknown.

/// sign·form + constant.
inline Form shifted(Form form, int sign, const Big& constant) {
  for (Big& term : form) term *= sign;
  form[0] += constant;
  return form;
}

/// A rival has at least the strength, and all entries of `start` but the last, where it is lower. `start` may be empty.
/// With `exact_strength` it is known that no array has a higher strength.
class DelsarteChecker {
 public:
  DelsarteChecker(const Size& size, int strength, bool exact_strength, const Pattern& start, Input& input)
      : size_(size), strength_(strength), exact_(exact_strength), start_(start), input_(input), types_(size.types()) {
    const int columns = sum_of(size.columns);
    input.spend(10.0 * types_.size() * (types_.size() * size.kinds() + columns * columns));
    fold_over_ = strength >= 3 && size.levels == Numbers{2} && 3 * columns > size.runs;  // Lemma 3.
    distances_ = {types_[0]};  // The constant counts each run with itself.
    for (const Numbers& distance : types_) {
      if (size.allows(strength, &distance)) distances_.push_back(distance);
    }
    words_.assign(types_.size(), Form(distances_.size(), 2));
    for (Form& form : words_) form[0] = size.runs;
    for (int kind = 0; kind < size.kinds(); ++kind) {
      const Size alone(size.runs, Numbers(size.columns[kind], size.levels[kind]));
      for (std::size_t d = 0; d < distances_.size(); ++d) {
        const std::vector<Big> krawtchouk = alone.kernel({distances_[d][kind]}, size.columns[kind]);
        for (std::size_t w = 0; w < types_.size(); ++w) words_[w][d] *= krawtchouk[types_[w][kind]];
      }
    }
    entries_.assign(columns + 1, Form(distances_.size()));
    for (std::size_t w = 1; w < types_.size(); ++w) {
      const int length = sum_of(types_[w]);
      for (std::size_t d = 0; d < distances_.size(); ++d) entries_[length][d] += words_[w][d];
      if (!vanishes(w)) words_[w][0] -= floor_of_type(size, strength, types_[w]);
    }
  }

  /// The tree comes in preorder, with the lower side of each split first.
  void check_tree() {
    while (true) {
      std::string node = input_.word();
      for (; node == "split"; node = input_.word()) read_split();
      require(node == "empty", "split or empty is expected");
      check_empty();
      while (!path_.empty() && path_.back().upper) path_.pop_back();
      if (path_.empty()) return;
      path_.back() = {shifted(path_.back().form, -1, -path_.back().step), 0, true};
    }
  }

 private:
  struct Branch {
    Form form;
    Big step;
    bool upper = false;
  };

  [[nodiscard]] bool vanishes(std::size_t w) const {
    return sum_of(types_[w]) <= strength_ || (fold_over_ && sum_of(types_[w]) % 2 == 1);
  }
  int index_into(const auto& list, int first) { return input_.number(first, std::ssize(list) - 1); }

  /// The form is a multiple of the step, so it is at most q steps or at least q + 1.
  void read_split() {
    require(path_.size() < 4'096, "the tree is more than 4,096 splits deep");
    input_.spend(1000.0 * distances_.size());
    const std::string name = input_.word();
    Form form(distances_.size());
    Big step = 1;
    if (name == "entry") {
      form = entries_[index_into(entries_, 1)];
    } else if (name == "words") {
      const int w = index_into(types_, 1);
      form = words_[w];
      if (!vanishes(w)) step = word_values(size_.runs, strength_, size_.word(types_[w])).step;
    } else {
      require(name == "agreeing", "entry, words or agreeing is expected");
      const Numbers& type = types_[index_into(types_, 1)];
      for (std::size_t d = 1; d < form.size(); ++d) {
        form[d] = 1;
        for (int i = 0; i < size_.kinds(); ++i) form[d] *= binomial(size_.columns[i] - distances_[d][i], type[i]);
      }
      step = fold_over_ ? 2 : 1;
    }
    path_.push_back({shifted(form, -1, input_.integer() * step), step});
  }

  /// The form, and whether it is 0 for a rival.
  std::pair<Form, bool> read_premise() {
    const std::string name = input_.word();
    if (name == "branch") return {path_[index_into(path_, 0)].form, false};
    if (name == "words") {
      const int w = index_into(types_, 1);
      return {words_[w], vanishes(w)};
    }
    if (name == "entry") {
      const int order = input_.number(1, std::ssize(start_));
      const bool last = order == std::ssize(start_);
      return {shifted(entries_[order], -1, start_[order - 1] - (last ? 1 : 0)), !last};
    }
    if (name == "strength") {
      require(exact_ && strength_ + 1 < std::ssize(entries_), "the next strength is not ruled out");
      return {shifted(entries_[strength_ + 1], 1, -1), false};
    }
    Form form(distances_.size(), name == "pairs" ? -1 : 0);
    if (name == "pairs") {
      form[0] = Big(size_.runs) * (size_.runs - 1) / 2;
      return {form, true};
    }
    require(name == "unknown", "pairs, unknown, words, entry, strength or branch is expected");
    form[index_into(distances_, 1)] = 1;
    return {form, false};
  }

  void check_empty() {
    Form sum(distances_.size());
    for (int terms = input_.number(1, 10'000); terms > 0; --terms) {
      const Big multiplier = input_.integer();
      const auto [form, is_zero] = read_premise();
      require(is_zero || multiplier >= 0, "an inequality has a negative multiplier");
      input_.spend(20.0 * sum.size());
      for (std::size_t d = 0; d < sum.size(); ++d) sum[d] += multiplier * form[d];
    }
    for (std::size_t d = 1; d < sum.size(); ++d) require(sum[d] == 0, "the multipliers do not cancel the unknowns");
    require(sum[0] < 0, "the multipliers give no contradiction");
  }

  const Size& size_;
  int strength_;
  bool exact_;
  bool fold_over_ = false;
  const Pattern& start_;
  Input& input_;
  std::vector<Numbers> types_;
  std::vector<Numbers> distances_;  ///< For each term of a form.
  std::vector<Form> words_;         ///< What the words of each type add to the pattern, less their floor.
  std::vector<Form> entries_;       ///< N²A_j, by j.
  std::vector<Branch> path_;
};

}  // namespace oasolve_check

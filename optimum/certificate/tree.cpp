#include "optimum/certificate/tree.hpp"

#include <algorithm>
#include <iterator>
#include <string>
#include <unordered_map>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "oa/text/number_text.hpp"
#include "symmetry/array_symmetry.hpp"

namespace oasolve {
namespace {

/// A list pays once swaps of equal runs save a search no more than this factor.
constexpr double max_swap_factor = 100;
constexpr double max_list_masks = 1 << 22;

/// To filter a list of up to this length costs less than to find a canonical form.
constexpr std::size_t short_list = 4'096;

class TreeWriter {
 public:
  TreeWriter(const TreeRules& rules, const CertificateOutput& output, const Stop& stop, std::uint64_t max_arrays)
      : rules_(rules), output_(output), stop_(stop), max_arrays_(max_arrays) {}

  void write() {
    const Family& family = rules_.family;
    array_ = Array::full_factorial(family.runs, std::span(family.levels).first(family.strength));
    visit("", std::vector<std::int64_t>(family.strength), nullptr);
    output_.write(text_);
  }

 private:
  struct Original {
    std::uint64_t number;
    std::vector<Level> canonical_runs;
  };
  struct Extensions {
    bool listed = false;
    PricedColumns columns;
    std::set<LevelMasks> candidates;
  };

  /// Whether the column after the next one has the same levels.
  [[nodiscard]] bool list_is_inherited() const {
    const std::vector<int>& levels = rules_.family.levels;
    return array_.columns() + 1 < std::ssize(levels) && levels[array_.columns()] == levels[array_.columns() + 1];
  }

  [[nodiscard]] Extensions extensions(const TreeArray& node, const PricedColumns* inherited) const {
    // The checker itself looks at the arrays that have all columns.
    if (array_.columns() + 1 == rules_.family.columns()) return {};
    Extensions result{inherited != nullptr, inherited != nullptr ? node.filter(*inherited) : node.search(true), {}};
    result.candidates = node.candidates(result.columns, result.listed);
    if (result.listed || result.candidates.empty() || !list_is_inherited()) return result;
    const auto found = static_cast<double>(result.columns.shares.size());
    const double all = node.count_with_swaps(result.columns);
    if (all > max_swap_factor * found || all * rules_.family.levels[array_.columns()] > max_list_masks) return result;
    if (all > found) result.columns = node.search(false);
    result.listed = true;
    result.candidates = node.candidates(result.columns, true);
    return result;
  }

  /// Writes the array as a copy if an isomorphic one has been written. Otherwise remembers it as the next in the tree.
  bool write_as_copy(const std::string& column, const ArraySymmetry& symmetry) {
    const Relabelling canonical = symmetry.canonical();
    const Array form = relabel(array_, canonical);
    const std::string key(reinterpret_cast<const char*>(form.packed().data()), form.packed().size_bytes());
    const auto [place, is_new] =
        originals_.try_emplace(key, Original{arrays_, {canonical.runs.begin(), canonical.runs.end()}});
    if (is_new) return false;
    std::vector<int> runs(array_.runs());
    for (int run = 0; run < array_.runs(); ++run) runs[place->second.canonical_runs[run]] = canonical.runs[run];
    fmt::format_to(std::back_inserter(text_), "copy {} {} {}\n", column, place->second.number, fmt::join(runs, " "));
    return true;
  }

  /// One column from each orbit.
  static std::vector<LevelMasks> orbit_leaders(const TreeArray& node, std::set<LevelMasks> open,
                                               const std::vector<Permutation>& generators) {
    std::vector<LevelMasks> leaders;
    while (!open.empty()) {
      leaders.push_back(std::move(open.extract(open.begin()).value()));
      std::vector<LevelMasks> orbit{leaders.back()};
      for (std::size_t member = 0; member < orbit.size() && !open.empty(); ++member) {
        for (const Permutation& generator : generators) {
          LevelMasks image(orbit[member].size());
          for (std::size_t level = 0; level < image.size(); ++level) {
            for (Word rest = orbit[member][level]; rest != 0; rest &= rest - 1)
              image[level] |= Word{1} << generator[std::countr_zero(rest)];
          }
          image = node.normal_form(std::move(image));
          if (open.erase(image) > 0) orbit.push_back(std::move(image));
        }
      }
    }
    return leaders;
  }

  [[nodiscard]] std::string last_column_text() const {
    std::string digits;
    for (const Level level : array_.entries(array_.columns() - 1))
      digits += static_cast<char>(level < 10 ? '0' + level : 'a' + level - 10);
    return digits;
  }

  void count_array() {
    if (++arrays_ > max_arrays_) {
      throw NoCertificate(fmt::format("the tree is too large: it has more than {} arrays", with_commas(max_arrays_)));
    }
    if (arrays_ % 1'024 == 0) output_.on_arrays(arrays_);
    if (text_.size() > 1 << 16) output_.write(std::exchange(text_, {}));
  }

  /// Writes the current array, whose last column has these digits unless it is the root, and all below it.
  void visit(const std::string& column, std::vector<std::int64_t> shares, const PricedColumns* inherited) {
    stop_.throw_if_requested();
    const TreeArray node(rules_, array_, std::move(shares), stop_);
    std::optional<Extensions> next;
    if (inherited != nullptr && inherited->shares.size() <= short_list) next = extensions(node, inherited);
    std::vector<Permutation> generators;
    if (array_.columns() > 0 && (!next || !next->candidates.empty())) {
      const ArraySymmetry symmetry(array_, standard_colouring(array_), Labelling::canonical, &stop_);
      if (write_as_copy(column, symmetry)) return;
      generators = symmetry.run_generators();
    }
    if (!next) next = extensions(node, inherited);
    count_array();
    if (!column.empty()) text_ += "child " + column + '\n';
    if (next->listed && inherited == nullptr) text_ += "list\n";

    const std::size_t candidates = next->candidates.size();
    const std::vector<LevelMasks> leaders = orbit_leaders(node, std::move(next->candidates), generators);
    if (leaders.size() == candidates) generators.clear();
    for (const Permutation& runs : generators)
      fmt::format_to(std::back_inserter(text_), "generator {}\n", fmt::join(runs, " "));
    const PricedColumns* list = next->listed && list_is_inherited() ? &next->columns : nullptr;
    for (const LevelMasks& leader : leaders) {
      std::vector<std::int64_t> after = node.shares_with(leader.data());
      array_.append(static_cast<int>(leader.size()), std::span(leader).subspan(1));
      visit(last_column_text(), std::move(after), list);
      array_.remove_last();
    }
    text_ += "up\n";
  }

  const TreeRules& rules_;
  const CertificateOutput& output_;
  const Stop& stop_;
  std::uint64_t max_arrays_;
  Array array_;
  std::uint64_t arrays_ = 0;
  std::unordered_map<std::string, Original> originals_;  ///< By their canonical forms.
  std::string text_;                                     ///< Not yet written.
};

}  // namespace

void write_tree(const TreeRules& rules, const CertificateOutput& output, const Stop& stop, std::uint64_t max_arrays) {
  TreeWriter(rules, output, stop, max_arrays).write();
}

}  // namespace oasolve

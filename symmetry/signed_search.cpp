#include "symmetry/signed_search.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace oasolve {
namespace {

constexpr int max_signed_runs = 255;
constexpr int max_signed_columns = 32;
constexpr int max_signed_nodes = 64;

/// The orbits of some permutations. The least point names its orbit.
template <int Points>
class PointOrbits {
 public:
  explicit PointOrbits(int points) : points_(points) { std::iota(above_.begin(), above_.begin() + points, 0); }

  int of(int point) {
    while (above_[point] != point) point = above_[point] = above_[above_[point]];
    return point;
  }

  void add(const std::uint8_t* images) {
    for (int point = 0; point < points_; ++point) {
      const int own = of(point);
      const int other = of(images[point]);
      above_[std::max(own, other)] = std::min(own, other);
    }
  }

 private:
  int points_;
  std::array<std::uint8_t, Points> above_;
};

class SignedSearch {
 public:
  static bool serves(const Array& array) {
    return array.runs() <= max_signed_runs && array.columns() <= max_signed_columns && array.two_level();
  }

  /// The path of choices that other paths are compared with. With `from_last` it begins with the last column.
  SignedSearch(const Array& array, std::span<const Colour> colours, bool from_last)
      : array_(array), colours_(colours), runs_(array.runs()), columns_(array.columns()) {
    std::fill_n(rows_.begin(), runs_, 0);
    for (int column = 0; column < columns_; ++column) {
      for_each_bit(array.column(column), [&](int run) { rows_[run] |= Row{1} << column; });
    }
    index_rows();
    Node* node = first_path_.data();
    node->run = rarest_run();
    if (from_last) choose(*node, columns_ - 1);
    for (colour(*node); (chosen_[depth_] = tied_column(*node)) >= 0; colour(*++node), ++depth_) {
      node[1] = *node;
      choose(node[1], chosen_[depth_]);
    }
  }

  bool last_column_like(std::span<const int> others) {
    PointOrbits<max_signed_columns> orbits(columns_);
    for (const int other : others) {
      for (int run = 0; orbits.of(other) != orbits.of(columns_ - 1); ++run) {
        if (run == runs_ || gave_up()) return false;
        if (!may_be_image(run)) continue;
        Node node(run);
        choose(node, other);
        if (leads_to_automorphism(node, 0)) orbits.add(column_images_.data());
      }
    }
    return true;
  }

  /// From the last choice to the first, it finds the orbit of each under the automorphisms that keep the earlier ones.
  std::optional<SignedGroup> group() {
    SignedGroup found;
    PointOrbits<max_signed_columns> column_orbits(columns_);
    PointOrbits<max_signed_runs> run_orbits(runs_);
    const auto take = [&] {
      column_orbits.add(column_images_.data());
      run_orbits.add(run_images_.data());
      if (std::is_sorted(run_images_.begin(), run_images_.begin() + runs_)) return;
      found.generators.emplace_back(run_images_.begin(), run_images_.begin() + runs_);
    };
    // Only the least point of an orbit is tried: any other comes after it, and has its fate.
    const auto complete_orbit = [&](auto& orbits, int points, int own, auto&& is_image) {
      for (int point = 0; point < points; ++point) {
        if (orbits.of(point) == point && orbits.of(own) != point && is_image(point)) take();
      }
      int size = 0;
      for (int point = 0; point < points; ++point) size += orbits.of(point) == orbits.of(own) ? 1 : 0;
      found.order *= size;
    };
    for (int depth = depth_ - 1; depth >= 0; --depth) {
      const Node& above = first_path_[depth];
      complete_orbit(column_orbits, columns_, chosen_[depth],
                     [&](int column) { return goes_on(above, column, depth); });
    }
    complete_orbit(run_orbits, runs_, first_path_[0].run, [&](int run) {
      Node node(run);
      return may_be_image(run) && leads_to_automorphism(node, 0);
    });
    if (gave_up()) return std::nullopt;
    return found;
  }

 private:
  using Row = std::uint32_t;

  /// A run, whose levels all count as 0, and some columns in order.
  struct Node {
    // The rest is written before it is read, and clearing it would take as long as colouring.
    Node() = default;
    explicit Node(int origin) : run(origin) {}

    int run = 0;
    int count = 0;
    std::array<std::uint8_t, max_signed_columns> columns;
    std::array<Colour, max_signed_columns> colours;  ///< Of all columns, given those choices.
    Colour sum;
  };

  static void choose(Node& node, int column) { node.columns[node.count++] = column; }

  [[nodiscard]] bool gave_up() const { return nodes_ > max_signed_nodes; }

  /// Of equal runs only the first is an image.
  [[nodiscard]] bool may_be_image(int run) const {
    return colours_[run] == colours_[first_path_[0].run] && first_equal_[run] == run;
  }

  /// Holds the first run with the row, plus one.
  std::uint8_t& slot_of(Row row) {
    for (std::size_t place = row * Row{0x9e3779b1} >> 22;; place = (place + 1) % slots_.size()) {
      if (slots_[place] == 0 || rows_[slots_[place] - 1] == row) return slots_[place];
    }
  }

  void index_rows() {
    for (int run = 0; run < runs_; ++run) {
      std::uint8_t& slot = slot_of(rows_[run]);
      slot = slot == 0 ? run + 1 : slot;
      equals_[run] = 0;
      ++equals_[first_equal_[run] = slot - 1];
    }
  }

  /// One whose colour few others have. Any run would do.
  [[nodiscard]] int rarest_run() const {
    std::array<std::uint8_t, 256> counts{};
    for (int run = 0; run < runs_; ++run) counts[colours_[run] % counts.size()] += first_equal_[run] == run ? 1 : 0;
    int least = max_signed_runs << 8 | max_signed_runs;
    for (int run = 0; run < runs_; ++run) least = std::min(least, counts[colours_[run] % counts.size()] << 8 | run);
    return first_equal_[least & 255];
  }

  void colour(Node& node) {
    ++nodes_;
    const Row origin = rows_[node.run];
    std::array<Colour, max_signed_runs> of_runs;
    for (int run = 0; run < runs_; ++run) {
      const Row row = rows_[run] ^ origin;
      Word key = popcount(row);
      for (int i = 0; i < node.count; ++i) key = 2 * key + (row >> node.columns[i] & 1);
      const Colour mixed = (colours_[run] + key) * 0x9e3779b97f4a7c15;
      of_runs[run] = (mixed ^ mixed >> 29) * 0xbf58476d1ce4e5b9;
    }
    const int words = array_.words();
    const Word* masks = array_.packed().data();
    for (int column = 0; column < columns_; ++column) {
      const Word flip = -Word{origin >> column & 1};
      Colour sum = 0;
      for (int word = 0; word < words; ++word) {
        const Colour* const some = &of_runs[word * word_bits];
        for_each_bit((*masks++ ^ flip) & all_runs(runs_, word), [&](int run) { sum += some[run]; });
      }
      node.colours[column] = sum;
    }
    for (int i = 0; i < node.count; ++i) node.colours[node.columns[i]] += i + 1;
    node.sum = 0;
    for (int column = 0; column < columns_; ++column) node.sum += scramble(node.colours[column]);
  }

  [[nodiscard]] static bool is_chosen(const Node& node, int column) {
    return std::find(node.columns.begin(), node.columns.begin() + node.count, column) !=
           node.columns.begin() + node.count;
  }

  /// A column that shares its colour with another, or -1.
  [[nodiscard]] int tied_column(const Node& node) const {
    for (int column = 0; column < columns_; ++column) {
      const auto alike = std::count(node.colours.begin(), node.colours.begin() + columns_, node.colours[column]);
      if (alike > 1 && !is_chosen(node, column)) return column;
    }
    return -1;
  }

  /// Whether an automorphism makes the choices of `above`, and then has this column for the next one of the first path.
  bool goes_on(const Node& above, int column, int depth) {
    if (above.colours[column] != first_path_[depth].colours[chosen_[depth]] || is_chosen(above, column)) return false;
    Node node = above;
    choose(node, column);
    return leads_to_automorphism(node, depth + 1);
  }

  bool leads_to_automorphism(Node& node, int depth) {
    if (gave_up()) return false;
    colour(node);
    if (node.sum != first_path_[depth].sum) return false;
    if (depth == depth_) return is_automorphism(node);
    for (int column = 0; column < columns_; ++column) {
      if (goes_on(node, column, depth)) return true;
    }
    return false;
  }

  /// The map from the end of the first path to this leaf. It leaves the images of the columns and the runs.
  bool is_automorphism(const Node& leaf) {
    const Node& first = first_path_[depth_];
    for (int column = 0; column < columns_; ++column) {
      const auto* const end = leaf.colours.begin() + columns_;
      column_images_[column] = std::find(leaf.colours.begin(), end, first.colours[column]) - leaf.colours.begin();
    }
    for (int i = 0; i < first.count; ++i) column_images_[first.columns[i]] = leaf.columns[i];
    Word hit = 0;
    for (int column = 0; column < columns_; ++column) hit |= Word{1} << column_images_[column];
    if (hit != low_bits(columns_)) return false;

    std::array<Row, max_signed_runs> moved;
    std::fill_n(moved.begin(), runs_, 0);
    for (int column = 0; column < columns_; ++column) {
      const int to = column_images_[column];
      for (int run = 0; run < runs_; ++run) moved[run] |= (rows_[run] >> column & 1) << to;
    }
    const Row flip = moved[first.run] ^ rows_[leaf.run];
    for (int run = 0; run < runs_; ++run) {
      const int image = slot_of(moved[run] ^ flip) - 1;
      if (image < 0 || equals_[image] != equals_[first_equal_[run]]) return false;
      run_images_[run] = image + run - first_equal_[run];
    }
    return true;
  }

  const Array& array_;
  std::span<const Colour> colours_;
  int runs_;
  int columns_;
  std::array<Row, max_signed_runs> rows_;
  std::array<std::uint8_t, 1024> slots_{};
  std::array<std::uint8_t, max_signed_runs> first_equal_;
  std::array<std::uint8_t, max_signed_runs> equals_;  ///< For the first of some equal runs, their number.
  std::array<Node, max_signed_columns + 1> first_path_;
  std::array<int, max_signed_columns + 1> chosen_;  ///< The column that follows each of its nodes.
  int depth_ = 0;                                   ///< Of its end.
  int nodes_ = 0;
  std::array<std::uint8_t, max_signed_columns> column_images_;
  std::array<std::uint8_t, max_signed_runs> run_images_;
};

}  // namespace

bool shows_last_column_like(const Array& array, std::span<const Colour> colours, std::span<const int> others) {
  return SignedSearch::serves(array) && SignedSearch(array, colours, true).last_column_like(others);
}

std::optional<SignedGroup> find_signed_group(const Array& array, std::span<const Colour> colours) {
  return SignedSearch::serves(array) ? SignedSearch(array, colours, false).group() : std::nullopt;
}

}  // namespace oasolve

// N²A_j is the coefficient of x^j in the sum over all pairs of runs of Π(1 + wx), with a factor for each column:
// w = s-1 if the two runs agree there, and -1 otherwise. Leave one column out of the product, and let C(a,b) be the
// coefficient of x^(j-1) in what is left. Then N²A_j is a constant plus s·ΣC(a,b), over the pairs that agree in that
// column. So while one column is visited the table C does not change, and swapping run a at level p with run b at
// level q adds 2s times
//
//     S_q(a) - S_p(a) + S_p(b) - S_q(b) - 2C(a,b) + 2C(a,a),    where S_p is the sum of the rows of C at level p.
//
// That is computed for all b at once, in vectors. The lanes wrap round, which does no harm to a result that fits.

#include "search/heuristics/exchange/annealer.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <limits>
#include <string_view>

#include "oa/kernels/kernels.hpp"
#include "oasolve/family.hpp"
#include "oasolve/statistics.hpp"

namespace oasolve {
namespace {

constexpr int vector_bytes = 32;
constexpr int max_annealed_orders = 8;

/// A visit goes through the runs once for each other level that a run could take, but at most this often.
constexpr int max_scans = 4;

/// The energy that a move may gain, at temperature 1: the quantiles of the exponential distribution, times 256.
constexpr int allowance_bits = 12;
const std::array<std::uint16_t, 1 << allowance_bits>& allowances() {
  static const auto table = [] {
    std::array<std::uint16_t, 1 << allowance_bits> values{};
    for (int i = 0; i < std::ssize(values); ++i) {
      values[i] = static_cast<std::uint16_t>(-256 * std::log((i + 0.5) / static_cast<double>(values.size())));
    }
    return values;
  }();
  return table;
}

/// The weighted coefficients of two equal runs, which no other pair exceeds. A move seldom changes the energy by more
/// than a few of them.
double change_limit(std::span<const int> levels, const Annealer::Entries& weights) {
  std::vector<double> coefficients(weights.size());
  coefficients[0] = 1;
  for (const int count : levels) {
    for (std::size_t power = weights.size() - 1; power > 0; --power) {
      coefficients[power] += (count - 1) * coefficients[power - 1];
    }
  }
  double sum = 0;
  for (std::size_t power = 1; power < weights.size(); ++power) {
    sum += static_cast<double>(std::max<std::int64_t>(weights[power], 1)) * coefficients[power];
  }
  return 6 * sum;
}

template <typename Lane>
class VectorAnnealer final : public Annealer {
 public:
  VectorAnnealer(const Array& start, int orders)
      : runs_(start.runs()),
        width_((runs_ + lanes - 1) / lanes),
        powers_(orders - 1),
        levels_(start.levels()),
        coefficients_(runs_ * width_ * powers_),
        energies_(runs_ * width_),
        hits_(width_),
        vector_work_(powers_ * (0.55 + std::min(0.6, 2e-5 * static_cast<double>(coefficients_.size())))) {
    const int max_levels = *std::max_element(levels_.begin(), levels_.end());
    for (Rows* rows : {&masks_, &old_factors_, &factors_, &sums_}) rows->resize(max_levels * width_);
    for (int column = 0; column < start.columns(); ++column) {
      const std::vector<Level> entries = start.entries(column);
      cells_.insert(cells_.end(), entries.begin(), entries.end());
      if (column > 0) multiply_by(column);
    }
    set_masks(0);
    const ScaledGwp pattern = scaled_gwp(start);
    for (int order = 0; order < orders; ++order) entries_.push_back(pattern[order].get_si());
    least_entries_ = entries_;
    least_cells_ = cells_;
    work_ = 4e3 + runs_ * runs_ * (10 + 0.2 * start.columns() * powers_);
  }

  double visit(int column, const Entries& weights, double temperature, RandomGenerator& random) override {
#ifdef __x86_64__
    if (has_avx2_) return visit_with_avx2(column, weights, temperature, random);
#endif
    return visit_inline(column, weights, temperature, random);
  }

  [[nodiscard]] const Entries& entries() const override { return entries_; }
  [[nodiscard]] Array array() const override { return array_of(cells_); }
  [[nodiscard]] const Entries& least_entries() const override { return least_entries_; }
  [[nodiscard]] Array least_array() const override { return array_of(least_cells_); }
  [[nodiscard]] double work() const override { return work_; }

 private:
  using Signed = std::make_signed_t<Lane>;
  using Vector [[gnu::vector_size(vector_bytes)]] = Lane;
  using Words [[gnu::vector_size(vector_bytes)]] = std::uint64_t;
  struct alignas(vector_bytes) Block {
    Vector v;
  };
  using Rows = std::vector<Block>;

  static constexpr int lanes = vector_bytes / sizeof(Lane);
  static constexpr int lane_bits = 8 * sizeof(Lane);
  static constexpr std::uint64_t sign_bits = ~std::uint64_t{0} / std::numeric_limits<Lane>::max() << (lane_bits - 1);

  [[gnu::always_inline]] static Lane at(const Block* row, int run) {
    Lane value = 0;
    std::memcpy(&value, reinterpret_cast<const char*>(row) + run * sizeof(Lane), sizeof(Lane));
    return value;
  }

  [[gnu::always_inline]] static void set(Block* row, int run, Lane value) {
    std::memcpy(reinterpret_cast<char*>(row) + run * sizeof(Lane), &value, sizeof(Lane));
  }

  [[nodiscard]] Array array_of(const std::vector<Level>& cells) const {
    Array array(runs_);
    for (const int count : levels_)
      array.append_entries(count, std::span(cells).subspan(array.columns() * runs_, runs_));
    return array;
  }

  void set_masks(int column) {
    std::fill_n(masks_.begin(), levels_[column] * width_, Block{});
    const Level* cells = &cells_[column * runs_];
    for (int run = 0; run < runs_; ++run) set(&masks_[cells[run] * width_], run, std::numeric_limits<Lane>::max());
  }

  /// For each level of the column in `masks_`, the w of a run at that level with each other run.
  [[gnu::always_inline]] void set_factors(int levels, Rows& factors) const {
    for (int i = 0; i < levels * width_; ++i) factors[i].v = (masks_[i].v & static_cast<Lane>(levels)) - 1;
  }

  void multiply_by(int column) {
    set_masks(column);
    set_factors(levels_[column], factors_);
    for (int run = 0; run < runs_; ++run) {
      const Block* factors = &factors_[cells_[column * runs_ + run] * width_];
      for (int i = 0; i < width_; ++i) {
        Block* product = &coefficients_[(run * width_ + i) * powers_];
        for (int power = powers_ - 1; power > 0; --power) product[power].v += factors[i].v * product[power - 1].v;
        product[0].v += factors[i].v;
      }
    }
  }

  /// Puts the last column back into the products and takes this one out; then weighs them, and sums them by level.
  /// `Powers` is powers_, or 0 for any.
  template <int Powers>
  [[gnu::always_inline]] void move_to(int column, const Entries& weights) {
    const int powers = Powers > 0 ? Powers : powers_;
    const int width = width_;
    std::array<Lane, max_annealed_orders> weight{};
    for (int power = 0; power < powers; ++power) weight[power] = static_cast<Lane>(weights[power + 1]);
    set_factors(levels_[visited_], old_factors_);
    set_masks(column);
    set_factors(levels_[column], factors_);
    std::fill_n(sums_.begin(), levels_[column] * width, Block{});
    const Level* old_cells = &cells_[visited_ * runs_];
    const Level* cells = &cells_[column * runs_];
    Block* product = coefficients_.data();
    Block* energies = energies_.data();
    for (int run = 0, runs = runs_; run < runs; ++run) {
      const Block* old_factors = &old_factors_[old_cells[run] * width];
      const Block* factors = &factors_[cells[run] * width];
      Block* sums = &sums_[cells[run] * width];
      for (int i = 0; i < width; ++i, product += powers) {
        Vector before = product[0].v;
        Vector after = before + old_factors[i].v - factors[i].v;
        Vector energy = after * weight[0];
        product[0].v = after;
        for (int power = 1; power < powers; ++power) {
          after = product[power].v + old_factors[i].v * before - factors[i].v * after;
          before = product[power].v;
          product[power].v = after;
          energy += after * weight[power];
        }
        sums[i].v += energy;
        (energies++)->v = energy + energy;
      }
    }
    visited_ = column;
  }

  /// One of the runs whose sign bit is set in `hits_`, the next from a random place on.
  [[gnu::always_inline]] [[nodiscard]] int any_hit(std::uint32_t chance) const {
    constexpr int lanes_in_word = 64 / lane_bits;
    const int words = width_ * lanes / lanes_in_word;
    for (int word = static_cast<int>(chance * words >> 16);; word = word + 1 < words ? word + 1 : 0) {
      std::uint64_t bits = 0;
      std::memcpy(&bits, reinterpret_cast<const char*>(hits_.data()) + word * sizeof(bits), sizeof(bits));
      if ((bits &= sign_bits) == 0) continue;
      const int turn = static_cast<int>(chance % lanes_in_word) * lane_bits;
      return word * lanes_in_word + (std::countr_zero(std::rotr(bits, turn)) + turn) % 64 / lane_bits;
    }
  }

  [[gnu::always_inline]] void swap(int a, int b) {
    const int width = width_;
    const int powers = powers_;
    Level* cells = &cells_[visited_ * runs_];
    Block* mask_a = &masks_[cells[a] * width];
    Block* mask_b = &masks_[cells[b] * width];
    bool changed = false;
    for (int power = 0; power < powers; ++power) {
      const Block* row_a = &coefficients_[a * width * powers + power];
      const Block* row_b = &coefficients_[b * width * powers + power];
      Vector parts{};
      for (int i = 0; i < width; ++i)
        parts += (mask_b[i].v - mask_a[i].v) * (row_b[i * powers].v - row_a[i * powers].v);
      Lane sum = 2 * (at(&coefficients_[power], 0) - at(&row_a[b / lanes * powers], b % lanes));
      for (int lane = 0; lane < lanes; ++lane) sum += parts[lane];
      entries_[power + 1] += std::int64_t{2} * levels_[visited_] * static_cast<Signed>(sum);
      changed = changed || sum != 0;
    }
    Block* sums_a = &sums_[cells[a] * width];
    Block* sums_b = &sums_[cells[b] * width];
    const Block* row_a = &energies_[a * width];
    const Block* row_b = &energies_[b * width];
    for (int i = 0; i < width; ++i) {
      using SignedVector [[gnu::vector_size(vector_bytes)]] = Signed;
      const auto moved = reinterpret_cast<Vector>(reinterpret_cast<SignedVector>(row_b[i].v - row_a[i].v) >> 1);
      sums_a[i].v += moved;
      sums_b[i].v -= moved;
    }
    set(mask_a, a, 0);
    set(mask_b, b, 0);
    set(mask_a, b, std::numeric_limits<Lane>::max());
    set(mask_b, a, std::numeric_limits<Lane>::max());
    std::swap(cells[a], cells[b]);
    if (!changed || entries_ > least_entries_) return;
    least_entries_ = entries_;
    least_cells_ = cells_;
  }

  [[gnu::always_inline]] double visit_inline(int column, const Entries& weights, double temperature,
                                             RandomGenerator& random) {
    powers_ == 2   ? move_to<2>(column, weights)
    : powers_ == 3 ? move_to<3>(column, weights)
                   : move_to<0>(column, weights);
    const int runs = runs_;
    const int width = width_;
    const int levels = levels_[column];
    const int scans = std::min(levels - 1, max_scans);
    const Level* cells = &cells_[column * runs];
    const std::uint16_t* allowance = allowances().data();
    const auto scale = static_cast<std::int64_t>(128 * temperature / levels);
    const Lane diagonal = at(energies_.data(), 0);
    const Block* sums = sums_.data();
    const Block* masks = masks_.data();
    const Block* energies = energies_.data();
    Block* hits = hits_.data();
    std::uint64_t state = random.word();
    int moves = 0;
    int rises = 0;
    for (int scan = 0; scan < scans; ++scan) {
      for (int a = 0; a < runs; ++a) {
        state = state * 6364136223846793005 + 1442695040888963407;  // Knuth's; only its high bits are used.
        const int p = cells[a];
        int q = static_cast<int>((state >> 36 & 0xffff) * (levels - 1) >> 16);
        q += q >= p ? 1 : 0;
        const Block* sums_p = sums + p * width;
        const Block* sums_q = sums + q * width;
        const Block* mask = masks + q * width;
        const Block* row = energies + a * width;
        const auto allowed = static_cast<Signed>(std::min<std::int64_t>(
            allowance[state >> (64 - allowance_bits)] * scale >> 16, std::numeric_limits<Signed>::max() / 4));
        const Lane own = at(sums_q, a) - at(sums_p, a) + diagonal - allowed - 1;
        Vector any{};
        for (int i = 0; i < width; ++i) any |= (sums_p[i].v - sums_q[i].v - row[i].v + own) & mask[i].v;
        const auto words = reinterpret_cast<Words>(any);
        if (((words[0] | words[1] | words[2] | words[3]) & sign_bits) == 0) continue;
        for (int i = 0; i < width; ++i) hits[i].v = (sums_p[i].v - sums_q[i].v - row[i].v + own) & mask[i].v;
        const int b = any_hit(state >> 20 & 0xffff);
        rises += static_cast<Signed>(at(hits, b)) + allowed + 1 > 0 ? 1 : 0;
        ++moves;
        swap(a, b);
      }
    }
    work_ += 100 + runs * (width * vector_work_ + 3 + scans * (4 + 0.5 * width)) +
             moves * (40 + powers_ * (6 + 1.5 * width));
    return rises / static_cast<double>(scans * runs);
  }

#ifdef __x86_64__
  [[gnu::target("avx2,bmi")]] double visit_with_avx2(int column, const Entries& weights, double temperature,
                                                     RandomGenerator& random) {
    return visit_inline(column, weights, temperature, random);
  }

  bool has_avx2_ = std::string_view(kernels().name).starts_with("avx");
#endif

  int runs_;
  int width_;   ///< The vectors in a row.
  int powers_;  ///< The coefficients of x, x², ... that are kept for each pair.
  std::vector<int> levels_;
  std::vector<Level> cells_;  ///< Column after column.
  int visited_ = 0;           ///< The column that the products leave out.
  Rows coefficients_;         ///< For each run and each vector of its partners, all powers.
  Rows energies_;             ///< Twice their weighted sum.
  Rows masks_;                ///< For each level of the visited column, all bits of its runs.
  Rows old_factors_;
  Rows factors_;
  Rows sums_;  ///< S, for the weighted coefficients.
  Rows hits_;
  double vector_work_;  ///< For one vector of move_to(). It rises as the tables outgrow the caches.
  Entries entries_;
  Entries least_entries_;
  std::vector<Level> least_cells_;
  double work_ = 0;
};

}  // namespace

bool Annealer::can_take(int runs, std::span<const int> levels, const Entries& max_weights) {
  const auto orders = std::ssize(max_weights);
  return runs <= most_solver_runs && orders >= 2 &&
         orders <= std::min<std::ptrdiff_t>(std::ssize(levels), max_annealed_orders) &&
         *std::min_element(levels.begin(), levels.end()) >= 2 &&
         change_limit(levels, max_weights) < std::numeric_limits<std::int32_t>::max();
}

std::unique_ptr<Annealer> Annealer::make(const Array& start, const Entries& max_weights) {
  const int orders = static_cast<int>(max_weights.size());
  if (change_limit(start.levels(), max_weights) < std::numeric_limits<std::int16_t>::max()) {
    return std::make_unique<VectorAnnealer<std::uint16_t>>(start, orders);
  }
  return std::make_unique<VectorAnnealer<std::uint32_t>>(start, orders);
}

}  // namespace oasolve

// With contrasts in integers, X has the rank of X'X and of XX', whose entries follow from the distances between runs.
// The smaller of the two is eliminated modulo a prime of 61 bits, so no tolerance decides the rank. No figure depends
// on the choice of contrasts, since any two choices differ by a rotation within each effect.

#include "analysis/interaction_model.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "analysis/determinant.hpp"
#include "oa/shares/products.hpp"
#include "oa/statistics/distances.hpp"

namespace oasolve {
namespace {

using Matrix = std::vector<std::vector<std::int64_t>>;

constexpr std::int64_t prime = (std::int64_t{1} << 61) - 1;

/// a·b + c·d modulo the prime, for factors from 0 to the prime.
std::int64_t combine(std::int64_t a, std::int64_t b, std::int64_t c, std::int64_t d) {
  __extension__ using Wide = __int128;
  const Wide sum = Wide{a} * b + Wide{c} * d;
  const std::int64_t folded = static_cast<std::int64_t>(sum & prime) + static_cast<std::int64_t>(sum >> 61);
  const std::int64_t small = (folded & prime) + (folded >> 61);
  return small >= prime ? small - prime : small;
}

template <typename Entry>
Matrix symmetric_matrix(int size, const Stop& stop, const Entry& entry) {
  Matrix matrix(size);
  for (int a = 0; a < size; ++a) {
    stop.throw_if_requested();
    matrix[a].resize(size);
    for (int b = 0; b <= a; ++b) matrix[a][b] = matrix[b][a] = entry(a, b);
  }
  return matrix;
}

/// X'X, with the main effects last, and the mean square of each column of X.
struct EffectProducts {
  Matrix products;
  std::vector<double> mean_squares;
};

/// With two levels, these are J-characteristics.
EffectProducts products_of_signs(const Array& array, const Stop& stop) {
  const int words = array.words();
  std::vector<Word> effects(words);
  for (const int order : {2, 1}) {
    const std::vector<Word> products = column_products(array, array.columns(), order);
    effects.insert(effects.end(), products.begin(), products.end());
  }
  const auto product = [&](int a, int b) {
    int negative = 0;
    for (int word = 0; word < words; ++word) {
      negative += popcount(effects[a * words + word] ^ effects[b * words + word]);
    }
    return array.runs() - 2 * negative;
  };
  const int size = static_cast<int>(effects.size()) / words;
  return {symmetric_matrix(size, stop, product), std::vector<double>(size, 1)};
}

EffectProducts products_of_contrasts(const Array& array, const Stop& stop) {
  std::vector<Contrast> effects{{std::vector(array.runs(), 1)}};
  std::vector<Contrast> main_effects;
  for (int column = 0; column < array.columns(); ++column) {
    const std::vector<Contrast> own = main_effect(array, column);
    for (const Contrast& first : main_effects) {
      stop.throw_if_requested();
      for (Contrast second : own) {
        for (int run = 0; run < array.runs(); ++run) second.entries[run] *= first.entries[run];
        second.mean_square *= first.mean_square;
        effects.push_back(std::move(second));
      }
    }
    main_effects.insert(main_effects.end(), own.begin(), own.end());
  }
  effects.insert(effects.end(), main_effects.begin(), main_effects.end());
  const auto product = [&](int a, int b) {
    std::int64_t sum = 0;
    for (int run = 0; run < array.runs(); ++run) sum += std::int64_t{effects[a].entries[run]} * effects[b].entries[run];
    return sum;
  };
  EffectProducts result{symmetric_matrix(static_cast<int>(effects.size()), stop, product), {}};
  for (const Contrast& effect : effects) result.mean_squares.push_back(effect.mean_square);
  return result;
}

/// The contrasts of a column give two runs the inner product h = s - 1 if they agree there, and h = -1 if not. Their
/// interactions add the products of all pairs of those: ((Σh)² - Σh²) / 2.
Matrix products_of_runs(const Array& array, const Stop& stop) {
  const RunDistances distances(array);
  return symmetric_matrix(array.runs(), stop, [&](int a, int b) {
    std::int64_t sum = 0;
    std::int64_t squares = 0;
    for (const RunDistances::Group& group : distances.groups()) {
      const std::int64_t differ = distances.between(a, b, group);
      const std::int64_t agreement = (group.columns - differ) * (group.levels - 1);
      sum += agreement - differ;
      squares += agreement * (group.levels - 1) + differ;
    }
    return 1 + sum + (sum * sum - squares) / 2;
  });
}

int rank_of(const Matrix& symmetric, const Stop& stop) {
  Matrix matrix = symmetric_matrix(static_cast<int>(symmetric.size()), stop,
                                   [&](int a, int b) { return symmetric[a][b] + (symmetric[a][b] < 0 ? prime : 0); });
  auto top = matrix.begin();
  for (std::size_t column = 0; column < matrix.size(); ++column) {
    stop.throw_if_requested();
    const auto pivot = std::find_if(top, matrix.end(), [&](const auto& row) { return row[column] != 0; });
    if (pivot == matrix.end()) continue;
    std::iter_swap(top, pivot);
    const std::vector<std::int64_t>& above = *top++;
    for (auto row = top; row != matrix.end(); ++row) {
      const std::int64_t factor = prime - (*row)[column];
      if (factor == prime) continue;
      if (above.size() > 1000) stop.throw_if_requested();
      for (std::size_t i = column; i < above.size(); ++i) {
        (*row)[i] = combine((*row)[i], above[column], above[i], factor);
      }
    }
  }
  return static_cast<int>(top - matrix.begin());
}

}  // namespace

std::int64_t interaction_parameters(std::span<const int> levels) {
  std::int64_t main_effects = 0;
  std::int64_t interactions = 0;
  for (const int count : levels) {
    interactions += main_effects * (count - 1);
    main_effects += count - 1;
  }
  return 1 + main_effects + interactions;
}

std::vector<Contrast> main_effect(const Array& array, int column) {
  const std::vector<Level> entries = array.entries(column);
  std::vector<Contrast> contrasts;
  for (int level = 1; level < array.levels(column); ++level) {
    Contrast& contrast = contrasts.emplace_back();
    contrast.mean_square = level * (level + 1.0) / array.levels(column);
    contrast.entries.reserve(entries.size());
    for (const int entry : entries) contrast.entries.push_back(entry < level ? -1 : entry == level ? level : 0);
  }
  return contrasts;
}

double interaction_model_steps(const Array& array) {
  const auto size = static_cast<double>(std::min<std::int64_t>(array.runs(), interaction_parameters(array.levels())));
  return size * size * (size + (array.two_level() ? 0 : array.runs())) / 2;
}

InteractionModel interaction_model(const Array& array, const Stop& stop) {
  InteractionModel model{interaction_parameters(array.levels())};
  if (model.parameters > array.runs()) {
    model.rank = rank_of(products_of_runs(array, stop), stop);
    return model;
  }
  const EffectProducts gram = array.two_level() ? products_of_signs(array, stop) : products_of_contrasts(array, stop);
  model.rank = rank_of(gram.products, stop);
  if (model.rank < model.parameters) return model;

  const auto entry = [&](int a, int b) {
    return static_cast<double>(gram.products[a][b]) / array.runs() /
           std::sqrt(gram.mean_squares[a] * gram.mean_squares[b]);
  };
  const std::optional<CholeskyFigures> factor = cholesky_figures(model.rank, entry, stop);
  if (!factor) return model;
  const auto mean_of_last_pivots = [&](int count) {
    return std::exp(std::accumulate(factor->log_pivots.end() - count, factor->log_pivots.end(), 0.0) /
                    std::max(count, 1));
  };
  model.d_efficiency = mean_of_last_pivots(model.rank);
  model.ds_efficiency =
      mean_of_last_pivots(std::accumulate(array.levels().begin(), array.levels().end(), -array.columns()));
  model.a_efficiency = model.rank / factor->inverse_trace;
  return model;
}

}  // namespace oasolve

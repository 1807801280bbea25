#include "oa/construct/schemes/difference_scheme.hpp"

#include <array>
#include <functional>
#include <string_view>

#include "oa/construct/field.hpp"
#include "oa/construct/hadamard/orders.hpp"
#include "oa/construct/schemes/group.hpp"
#include "oa/construct/schemes/scarpis.hpp"
#include "oa/construct/store/ingredient_store.hpp"
#include "oa/construct/tabulate.hpp"

namespace oasolve {
namespace {

using Entry = std::function<int(int row, int column)>;

/// Most are only measured, so the entries are made on demand.
struct Scheme {
  int columns;
  std::function<Entry()> make;
};

/// Its columns after the column of zeros, each followed by a space.
struct Sporadic {
  int rows;
  int levels;
  std::string_view columns;
};

/// These were found by tabu search among the schemes with a cyclic symmetry.
constexpr std::array<Sporadic, 7> sporadic_schemes{{
    {12, 3,
     "012201210012 021102012021 011222100120 002012112210 020210202111 021020121012 000122211102 012110001222 "
     "021111220200 000201121221 012021022101 "},
    {15, 3,
     "001212002110122 010120220111022 020210011021212 002120011202121 021121100200212 012211100022021 "
     "002111221120200 020112112212000 "},
    {21, 3,
     "000022110221112022011 000021021110220121212 000121212202101201102 000201201011022212121 000112200122211110220 "
     "012122102210220010101 012201020212101120021 012012212012022101010 012220001122011002112 012111110000010222222 "
     "012000221221110211200 "},
    {12, 4,
     "022110312330 002323301121 023213130201 013102032123 010033222311 003221013312 011301320232 032131231002 "
     "030022111233 021312203013 031230123120 "},
    {20, 4,
     "01333200112130210232 02133013233010102122 02213232100102103313 02221110030213313230 03301100303221122312 "
     "00112301032303223112 03100312232122310301 01023131331322001202 02102220311331303021 "},
    {15, 5,
     "040141323043212 000332231241441 040413130422123 032341401132024 013212243434010 032420144203311 "
     "013004324122431 "},
    {12, 6, "051213543420 045423120351 021552334041 042351205413 033120241545 "},
}};

Entry from_array(Array scheme) {
  return [scheme = std::move(scheme)](int row, int column) { return scheme.at(row, column); };
}

Entry from_hadamard(int order) {
  return [matrix = hadamard_matrix(order)](int row, int column) { return matrix.entries().at(row, column); };
}

/// The multiplication table of a field at least as large, without its highest digits.
Entry from_field(int order, int levels) {
  return [field = Field(order), levels](int row, int column) { return field.times(row, column) % levels; };
}

/// D(2q, 2q, q) for odd q. Two columns from different halves differ by a constant plus a square in the upper rows, and
/// by the same constant plus k times a square in the lower rows, where k is no square.
Entry from_squares(int q) {
  Field field(q);
  const int k = field.primitive();
  const int two = field.plus(1, 1);
  const int right = field.over(field.minus(k, 1), field.times(two, two));
  const int left = field.over(right, k);
  return [=, f = std::move(field)](int i, int j) {
    const int x = i % q;
    const int y = j % q;
    const int upper = f.times(x, j < q ? y : f.plus(x, y));
    if (i < q) return upper;
    return f.plus(j < q ? upper : f.times(k, upper), f.times(j < q ? left : right, f.times(y, y)));
  };
}

Entry from_table(const Sporadic& table) {
  return [&table](int row, int column) {
    return column == 0 ? 0 : table.columns[(column - 1) * (table.rows + 1) + row] - '0';
  };
}

Scheme basic_scheme(int rows, int levels) {
  if (rows % levels != 0) return {1, [] { return [](int, int) { return 0; }; }};
  if (levels == 2 && has_hadamard_matrix(rows)) return {rows, [=] { return from_hadamard(rows); }};
  if (is_prime_power(rows) && rows <= max_field_size) return {rows, [=] { return from_field(rows, levels); }};
  if (rows == 2 * levels && is_prime_power(levels) && levels % 2 == 1) {
    return {rows, [=] { return from_squares(levels); }};
  }
  for (const Sporadic& table : sporadic_schemes) {
    if (table.rows != rows || table.levels != levels) continue;
    return {static_cast<int>(table.columns.size()) / (rows + 1) + 1, [&table] { return from_table(table); }};
  }
  if (const StoredEntry* stored = stored_scheme(rows, levels)) {
    return {stored->size.columns(), [stored] { return from_array(stored->array()); }};
  }
  return {2, [=] { return [=](int row, int column) { return column * row % levels; }; }};
}

/// The Kronecker sum has a copy of the inner scheme, plus the entry, in place of each entry of the outer one.
Entry kronecker_sum(const Scheme& outer, const Scheme& inner, int inner_rows, int levels) {
  return [a = outer.make(), b = inner.make(), plus = group_addition(levels), inner_rows, width = inner.columns](
             int i, int j) { return plus(a(i / inner_rows, j / width), b(i % inner_rows, j % width)); };
}

/// Past this order, a square scheme takes longer to make than smaller ones take to stack.
constexpr int max_scarpis_order = 256;

Scheme widest_scheme(int rows, int levels) {
  Scheme best = basic_scheme(rows, levels);
  if (rows % levels != 0) return best;
  for (int inner_rows = levels; best.columns < rows && inner_rows * inner_rows <= rows; inner_rows += levels) {
    if (rows % (inner_rows * levels) != 0) continue;
    const Scheme outer = widest_scheme(rows / inner_rows, levels);
    const Scheme inner = widest_scheme(inner_rows, levels);
    if (outer.columns * inner.columns <= best.columns) continue;
    best = {outer.columns * inner.columns, [=] { return kronecker_sum(outer, inner, inner_rows, levels); }};
  }
  for (int order = levels; best.columns < rows && order < rows && rows <= max_scarpis_order; order += levels) {
    if (!is_scarpis_order(order, rows) || scheme_columns(order, levels) < order) continue;
    best = {rows, [=] { return from_array(scarpis_scheme(difference_scheme(order, levels), rows)); }};
  }
  return best;
}

/// The Kronecker sum of any outer scheme and an inner one without its column of zeros is balanced in each copy of the
/// inner one. Gives its columns and the rows of the inner scheme.
std::pair<int, int> widest_blocked_sum(int rows, int blocks, int levels) {
  std::pair best{0, 1};
  for (int inner = levels; inner <= rows / blocks; inner += levels) {
    if (rows % (blocks * inner) != 0) continue;
    best = std::max(best, {scheme_columns(rows / inner, levels) * (scheme_columns(inner, levels) - 1), inner});
  }
  return best;
}

}  // namespace

Array difference_scheme(int rows, int levels) {
  const Scheme scheme = widest_scheme(rows, levels);
  return tabulate(rows, scheme.columns, levels, scheme.make());
}

int blocked_scheme_columns(int rows, int blocks, int levels) { return widest_blocked_sum(rows, blocks, levels).first; }

Array blocked_scheme(int rows, int blocks, int levels) {
  const int inner_rows = widest_blocked_sum(rows, blocks, levels).second;
  const Array inner = with_zero_column(difference_scheme(inner_rows, levels)).without(0);
  const Scheme outer = widest_scheme(rows / inner_rows, levels);
  return tabulate(rows, outer.columns * inner.columns(), levels,
                  kronecker_sum(outer, {inner.columns(), [&] { return from_array(inner); }}, inner_rows, levels));
}

int scheme_columns(int rows, int levels) { return widest_scheme(rows, levels).columns; }

Array developed_scheme(int rows, int levels, const Stop* stop) {
  const Scheme scheme = widest_scheme(rows, levels);
  require_constructible(static_cast<double>(rows) * levels, scheme.columns);
  const Entry entry = scheme.make();
  const auto plus = group_addition(levels);
  int base = 0;
  return tabulate(rows * levels, scheme.columns, levels, [&](int run, int column) {
    if (run == 0 && stop != nullptr) stop->throw_if_requested();
    if (run % levels == 0) base = entry(run / levels, column);
    return plus(base, run % levels);
  });
}

}  // namespace oasolve

#include "oa/construct/schemes/slices.hpp"

#include <array>
#include <string_view>

#include "oa/construct/derived.hpp"
#include "oa/construct/schemes/difference_scheme.hpp"
#include "oa/construct/schemes/golay.hpp"
#include "oa/construct/summands.hpp"
#include "oa/construct/tabulate.hpp"

namespace oasolve {
namespace {

/// Past this many slices, a stack of small pieces is much quicker to make than one large piece.
constexpr int max_in_one_piece = 128;

/// Two-level columns on an odd number of slices of 4 runs, found by tabu search: OA(12, 3·2^4), OA(20, 5·2^8), and so
/// on. A digit names one of the six balanced columns of a slice, and a space ends a column.
std::string_view sporadic_columns(int slices) {
  switch (slices) {
    case 3:
      return "315 042 324 051 ";
    case 5:
      return "04324 44415 43002 11023 33333 32401 05011 30525 ";
    case 7:
      return "4142011 4214101 4421110 4350323 4035332 4503233 3100152 3010215 3001521 2455251 2545125 2554512 ";
    case 9:
      return "323152242 332215224 233521422 552142302 255214230 525421023 402101255 240110525 024011552 045433402 "
             "504343240 450334024 ";
    default:
      return "";
  }
}

int piece_columns(const Slicing& kind, int slices) {
  if (kind.size == kind.levels) return scheme_columns(slices, kind.levels);
  if (const std::string_view table = sporadic_columns(slices); !table.empty()) {
    return static_cast<int>(table.size()) / (slices + 1);
  }
  if (has_golay_slices(slices)) return slices;
  return scheme_columns(2 * slices, 2) + scheme_columns(slices, 2);
}

Array piece(const Slicing& kind, int slices, const Stop& stop) {
  if (kind.size == kind.levels) return developed_scheme(slices, kind.levels, &stop);
  const std::string_view table = sporadic_columns(slices);
  if (table.empty() && has_golay_slices(slices)) return golay_slices(slices);
  if (table.empty()) return beside(developed_scheme(2 * slices, 2), stretched(developed_scheme(slices, 2), 2));
  return tabulate(4 * slices, piece_columns(kind, slices), 2, [&](int run, int column) {
    constexpr std::array balanced{0b0011, 0b1100, 0b0101, 0b1010, 0b0110, 0b1001};
    return balanced[table[column * (slices + 1) + run / 4] - '0'] >> run % 4 & 1;
  });
}

/// The slices of pieces that each have the columns; none if there are no such.
std::vector<int> smallest_pieces(const Slicing& kind, int columns) {
  return summands(kind.slices, 1, [&](int slices) { return piece_columns(kind, slices) >= columns; });
}

std::vector<int> pieces_for(const Slicing& kind, int columns) {
  if (kind.slices <= max_in_one_piece && piece_columns(kind, kind.slices) >= columns) return {kind.slices};
  return smallest_pieces(kind, columns);
}

}  // namespace

int Slicing::columns(int enough) const {
  if (!pieces_for(*this, enough).empty()) return enough;
  int reached = 1;
  while (enough - reached > 1) {
    const int middle = (reached + enough) / 2;
    (pieces_for(*this, middle).empty() ? enough : reached) = middle;
  }
  return reached;
}

Array Slicing::array(int columns, RandomGenerator& random, const Stop& stop) const {
  std::vector<int> sizes = pieces_for(*this, columns);
  // Small pieces in different forms spread the aliasing thinly, which often lowers the aberration.
  if (std::vector<int> small = smallest_pieces(*this, columns); small.size() > sizes.size() && random.one_in(2)) {
    sizes = std::move(small);
  }
  if (sizes.size() == 1) return piece(*this, slices, stop);
  int width = piece_columns(*this, sizes.front());
  for (const int count : sizes) width = std::min(width, piece_columns(*this, count));
  const std::vector<int> all_levels(width, levels);
  std::vector<Array> pieces;
  pieces.reserve(sizes.size());
  Array one;
  for (const int count : sizes) {
    stop.throw_if_requested();
    if (one.runs() != count * size) one = piece(*this, count, stop);
    pieces.push_back(relabelled(drawn(one, all_levels, random), random));
  }
  return stacked(pieces);
}

}  // namespace oasolve

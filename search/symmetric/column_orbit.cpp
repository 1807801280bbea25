#include "search/symmetric/column_orbit.hpp"

#include <algorithm>

namespace oasolve::symmetric {
namespace {

constexpr std::size_t max_space_words = std::size_t{1} << 22;

/// Some runs, and every way to give them levels that K allows.
struct Variable {
  std::vector<int> runs;
  std::vector<std::vector<int>> values;
};

/// Nothing if a variable has no value.
std::vector<Variable> variables_of(const Frame& frame, const OrbitShape& shape, const Action& on_levels) {
  const int runs = frame.columns.runs();
  const std::vector<Level> cell_of = shape.by_cells ? frame.columns.entries(0) : std::vector<Level>();
  std::vector<Variable> variables;
  std::vector<bool> done(runs);
  std::vector<int> place(runs, -1);
  for (int first = 0; first < runs; ++first) {
    if (done[first]) continue;
    Variable& variable = variables.emplace_back();
    for (int run = first; run < (shape.by_cells ? runs : first + 1); ++run) {
      if (shape.by_cells && cell_of[run] != cell_of[first]) continue;
      place[run] = static_cast<int>(variable.runs.size());
      variable.runs.push_back(run);
    }
    std::vector<int> keeping;
    for (const int element : shape.stabiliser->elements) {
      for (const int run : variable.runs) done[frame.action(element, run)] = true;
      if (element != 0 && place[frame.action(element, first)] >= 0) keeping.push_back(element);
    }

    const int size = static_cast<int>(variable.runs.size());
    std::vector<int> levels(size);
    for (int i = 0; i < size; ++i) levels[i] = i * shape.levels / size;
    const auto respects = [&](int element) {
      return std::all_of(variable.runs.begin(), variable.runs.end(), [&](int run) {
        return levels[place[frame.action(element, run)]] == on_levels(element, levels[place[run]]);
      });
    };
    do {
      if (std::all_of(keeping.begin(), keeping.end(), respects)) variable.values.push_back(levels);
    } while (shape.by_cells ? std::next_permutation(levels.begin(), levels.end()) : ++levels[0] < shape.levels);
    if (variable.values.empty()) return {};
    for (const int run : variable.runs) place[run] = -1;
  }
  return variables;
}

std::vector<int> part_weights_of(const OrbitShape& shape) {
  if (shape.levels == 2) return {1};
  std::vector<int> weights;
  for (const Subgroup* stabiliser : shape.level_stabilisers) {
    const int length = shape.stabiliser->order() / stabiliser->order();
    weights.push_back(length);
    weights.insert(weights.end(), length - 1, 0);
  }
  return weights;
}

/// The pair of a column c with g·c is like that with g⁻¹·c, and like that with k·g·c for k in K. With more than two
/// levels the weights of the parts have used up K.
std::vector<int> pair_weights_of(const FiniteGroup& group, const OrbitShape& shape, const Cosets& columns) {
  std::vector<int> weights(columns.representatives.size());
  std::vector<bool> done(weights.size());
  for (std::size_t column = 1; column < weights.size(); ++column) {
    if (done[column]) continue;
    const int forth = columns.representatives[column];
    std::vector<int> alike;
    std::size_t direct = 0;
    for (const int element : {forth, group.inverse(forth)}) {
      direct = alike.size();
      for (const int k : shape.stabiliser->elements) {
        const int other = columns.of[group.times(k, element)];
        if (!done[other]) alike.push_back(other);
        done[other] = true;
      }
    }
    const std::size_t kept = shape.levels == 2 ? 1 : direct;
    for (std::size_t i = 0; i < kept; ++i) weights[alike[i]] = static_cast<int>(alike.size() / kept);
  }
  return weights;
}

}  // namespace

bool OrbitSpace::has_small_cells(const Frame& frame, int levels) {
  if (frame.shifts || frame.columns.columns() == 0) return false;
  const int cell = frame.columns.runs() / frame.columns.levels(0);
  return cell % levels == 0 && cell <= (levels == 2 ? 6 : 4);
}

std::shared_ptr<const OrbitSpace> OrbitSpace::make(const Frame& frame, const OrbitShape& shape) {
  const FiniteGroup& group = *frame.group;
  Action on_levels(group.order);
  for (const Subgroup* stabiliser : shape.level_stabilisers) on_levels.add_orbit(group, *shape.stabiliser, *stabiliser);
  const std::vector<Variable> variables = variables_of(frame, shape, on_levels);
  if (variables.empty()) return nullptr;

  const Cosets columns = group.cosets(group.whole(), *shape.stabiliser);
  const auto space = std::make_shared<OrbitSpace>();
  space->shape = shape;
  space->runs = frame.columns.runs();
  space->length = static_cast<int>(columns.representatives.size());
  space->parts = shape.levels == 2 ? 1 : shape.levels;
  space->splits_first_column = shape.by_cells || frame.shifts;
  space->part_weights = part_weights_of(shape);
  space->pair_weights = pair_weights_of(group, shape, columns);
  for (const Variable& variable : variables) {
    space->starts.push_back(space->starts.back() + static_cast<int>(variable.values.size()));
  }
  const std::size_t total = static_cast<std::size_t>(space->starts.back()) * space->size();
  if (total > max_space_words) return nullptr;
  space->masks_.resize(total);

  const int words = words_for(space->runs);
  Word* masks = space->masks_.data();
  for (const Variable& variable : variables) {
    for (const std::vector<int>& levels : variable.values) {
      for (const int k : shape.stabiliser->elements) {
        for (std::size_t i = 0; i < levels.size(); ++i) {
          const int part = on_levels(k, levels[i]) - (shape.levels - space->parts);
          if (part < 0) continue;
          const int run = frame.action(k, variable.runs[i]);
          for (int column = 0; column < space->length; ++column) {
            set_bit(masks + (column * space->parts + part) * words, frame.action(columns.representatives[column], run));
          }
        }
      }
      masks += space->size();
    }
  }
  return space;
}

std::vector<int> OrbitSpace::random_values(RandomGenerator& random) const {
  std::vector<int> values(variables());
  for (int variable = 0; variable < variables(); ++variable) {
    values[variable] = random.between(starts[variable], starts[variable + 1] - 1);
  }
  return values;
}

void OrbitSpace::write_masks(const std::vector<int>& values, Word* masks) const {
  const int words = size();
  for (const int value : values) {
    const Word* more = &masks_[value * words];
    for (int word = 0; word < words; ++word) masks[word] |= more[word];
  }
}

void OrbitSpace::append_to(Array& array, const Word* masks) const {
  const std::size_t packed = (shape.levels - 1) * words_for(runs);
  const int step = parts * words_for(runs);
  for (int column = 1; column <= length; ++column) array.append(shape.levels, {masks + column * step - packed, packed});
}

void Orbit::append_to(Array& array) const {
  std::vector<Word> masks(space->size());
  space->write_masks(values, masks.data());
  space->append_to(array, masks.data());
}

MovingOrbit::MovingOrbit(Orbit orbit) : orbit_(std::move(orbit)), layout_{space().runs, 0, space().parts == 1} {
  const OrbitSpace& all = space();
  for (int variable = 0; variable < all.variables(); ++variable) {
    for (int value = all.starts[variable]; value < all.starts[variable + 1]; ++value) {
      if (value == orbit_.values[variable]) continue;
      variable_of_.push_back(variable);
      value_of_.push_back(value);
    }
  }
  layout_.lanes = (moves() / Lanes::multiple + 1) * Lanes::multiple;
  const int size = all.size();
  const Word* masks = all.masks_of(0);
  lanes_.resize(size * layout_.lanes);
  for (int word = 0; word < size; ++word) {
    Word now = 0;
    for (const int value : orbit_.values) now |= masks[value * size + word];
    Word* row = &lanes_[word * layout_.lanes];
    row[moves()] = now;
    for (int move = 0; move < moves(); ++move) {
      row[move] = now ^ masks[orbit_.values[variable_of_[move]] * size + word] ^ masks[value_of_[move] * size + word];
    }
  }
}

void MovingOrbit::make(int move) {
  const int variable = variable_of_[move];
  const int first = space().starts[variable] - variable;
  const int last = space().starts[variable + 1] - variable - 1;
  const int lanes = layout_.lanes;
  const int now = moves();
  // The other moves of this variable lead to the same masks as before, so their change is undone.
  for (Word* row = lanes_.data(); row != lanes_.data() + lanes_.size(); row += lanes) {
    const Word change = row[move] ^ row[now];
    if (change == 0) continue;
    for (int block = 0; block < lanes; block += Lanes::multiple) {
      for (int lane = 0; lane < Lanes::multiple; ++lane) row[block + lane] ^= change;
    }
    for (int lane = first; lane < last; ++lane) row[lane] ^= lane == move ? 0 : change;
  }
  std::swap(orbit_.values[variable], value_of_[move]);
}

}  // namespace oasolve::symmetric

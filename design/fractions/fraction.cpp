#include "design/fractions/fraction.hpp"

#include <bit>

#include "oa/io/reading/reading.hpp"
#include "oa/random.hpp"
#include "oa/subsets.hpp"
#include "oa/text/number_text.hpp"
#include "oa/text/spelling.hpp"
#include "oasolve/error.hpp"
#include "oasolve/types/aliases.hpp"

namespace oasolve {
namespace {

int value_in_run(int run, int point) { return std::popcount(static_cast<unsigned>(run & point)) % 2; }

std::vector<Level> groups_of(int runs, std::span<const int> basis) {
  std::vector<Level> groups(basis.empty() ? 0 : runs);
  for (const int point : basis) {
    for (int run = 0; run < runs; ++run) groups[run] = static_cast<Level>(2 * groups[run] + value_in_run(run, point));
  }
  return groups;
}

struct PointSpan {
  std::vector<int> basis = {};
  std::vector<int> members = {0};

  void add(int point) {
    if (std::ranges::find(members, point) != members.end()) return;
    basis.push_back(point);
    for (std::size_t place = 0, size = members.size(); place < size; ++place) members.push_back(members[place] ^ point);
  }
};

/// The cost of a point that must stay outside.
constexpr std::int64_t barred = std::int64_t{1} << 40;

/// The cheapest subspace found of this size around the start, by greedy steps with random ties.
std::optional<PointSpan> cheap_subspace(const PointSpan& start, int size, const std::vector<std::int64_t>& costs) {
  const int runs = static_cast<int>(costs.size());
  RandomGenerator random(1, 0);
  std::optional<PointSpan> best;
  std::int64_t least = barred;
  for (int tries = std::clamp(2'000'000 / runs / size, 2, 60); tries > 0 && least > 0; --tries) {
    PointSpan span = start;
    std::int64_t total = 0;
    for (const int member : std::span(start.members).subspan(1)) total += costs[member];
    while (std::ssize(span.members) < size && total < barred) {
      std::tuple<std::int64_t, std::uint64_t, std::int64_t, int> choice{barred, 0, barred, 0};
      const int noise = tries % 2 == 0 ? 1 : 4;
      for (int point = 1; point < runs; ++point) {
        std::int64_t cost = 0;
        for (const int member : span.members) cost += member == point ? barred : costs[member ^ point];
        if (cost < barred) choice = std::min(choice, {cost + random.below(noise), random.word(), cost, point});
      }
      total += std::get<2>(choice);
      span.add(std::get<3>(choice));
    }
    if (total >= least || std::ssize(span.members) != size) continue;
    least = total;
    best = std::move(span);
  }
  return best;
}

/// The product that the factor could be instead, as a clause: the longest that no factor has.
std::string free_generator(const Fraction& fraction, int factor, std::span<const int> basic,
                           std::span<const std::string> names) {
  unsigned longest = 0;
  for (unsigned point = 1; point < static_cast<unsigned>(fraction.runs); ++point) {
    if (std::popcount(point) <= std::popcount(longest)) continue;
    if (std::ranges::find(fraction.points, static_cast<int>(point)) == fraction.points.end()) longest = point;
  }
  if (longest == 0) return "leave that generator out";
  SignedEffect product;
  for (std::size_t bit = 0; bit < basic.size(); ++bit) {
    if ((longest >> bit & 1) != 0) product.columns.push_back(basic[bit]);
  }
  return fmt::format("try {}={}", names[factor], effect_text(product, names));
}

/// For each factor, its generator if it has one.
std::vector<std::optional<SignedEffect>> read_generators(std::span<const std::string> generators,
                                                         std::span<const std::string> names) {
  std::vector<std::optional<SignedEffect>> products(names.size());
  for (const std::string_view text : generators) {
    const std::size_t mark = std::min(text.find('='), text.size());
    std::string_view right = io::trimmed(text.substr(std::min(mark + 1, text.size())));
    const bool negative = right.starts_with('-');
    if (negative || right.starts_with('+')) right.remove_prefix(1);
    if (mark == 0 || right.empty()) {
      refuse("cannot read the generator {}; give a factor and a product of others, as in D=AB", io::excerpt(text));
    }
    const int factor = factor_called(text.substr(0, mark), names, "generators");
    if (products[factor]) refuse("{} has two generators; keep one", io::excerpt(names[factor]));
    products[factor] = {factors_in_product(right, names, "generators"), negative};
  }
  return products;
}

}  // namespace

Design design_of(const Fraction& fraction, DesignSource source, const Stop& stop) {
  Array array(fraction.runs);
  std::vector<Level> entries(fraction.runs);
  for (int factor = 0; factor < std::ssize(fraction.points); ++factor) {
    const int at_origin = std::ranges::count(fraction.negative, factor) == 0 ? 1 : 0;
    for (int run = 0; run < fraction.runs; ++run) {
      entries[run] = static_cast<Level>(at_origin ^ value_in_run(run, fraction.points[factor]));
    }
    array.append_entries(2, entries);
  }
  Design design = Design::of(array, 1, source, stop);
  design.blocks = groups_of(fraction.runs, fraction.blocks);
  design.plots = groups_of(fraction.runs, fraction.plots);
  design.origin = "a regular fraction";
  return design;
}

std::vector<int> alias_of(const Fraction& fraction, Interaction interaction) {
  const std::vector<int>& points = fraction.points;
  const int sum = points[interaction.first] ^ points[interaction.second];
  std::vector<int> factor_at(fraction.runs, -1);
  for (int factor = 0; factor < std::ssize(points); ++factor) factor_at[points[factor]] = factor;
  if (factor_at[sum] >= 0) return {factor_at[sum]};
  for (int factor = 0; factor < std::ssize(points); ++factor) {
    if (const int other = factor_at[sum ^ points[factor]]; other > factor && factor != interaction.first) {
      return {factor, other};
    }
  }
  return {};
}

bool divide_fraction(Fraction& fraction, const DesignSpec& spec, const Restrictions& restrictions) {
  const std::vector<int>& points = fraction.points;
  if (spec.blocks == 1 && restrictions.hard.empty()) return true;
  const auto add_effects = [&](std::vector<std::int64_t>& costs, int order, std::int64_t cost) {
    for_each_subset(spec.factors(), order, [&](std::span<const int> factors) {
      int sum = 0;
      for (const int factor : factors) sum ^= points[factor];
      costs[sum] = std::min(costs[sum] + cost, barred);
    });
  };
  std::vector<std::int64_t> of_blocks(fraction.runs);
  for (int order = 1; order <= spec.model_order(); ++order) add_effects(of_blocks, order, barred);
  if (spec.model_order() <= 2) add_effects(of_blocks, spec.model_order() + 1, 1);
  for (const auto& [a, b] : restrictions.clear) of_blocks[points[a] ^ points[b]] = barred;

  if (!restrictions.hard.empty()) {
    std::vector<std::int64_t> of_plots(fraction.runs);
    add_effects(of_plots, 2, 1);
    for (const int point : points) of_plots[point] = barred;
    PointSpan hard;
    for (const int factor : restrictions.hard) {
      of_plots[points[factor]] = 0;
      hard.add(points[factor]);
    }
    const std::optional<PointSpan> plots = cheap_subspace(hard, restrictions.plots, of_plots);
    if (!plots) return false;
    fraction.plots = plots->basis;
    std::vector<std::int64_t> within(fraction.runs, barred);
    for (const int member : plots->members) within[member] = of_blocks[member];
    of_blocks = std::move(within);
  }
  const std::optional<PointSpan> blocks = cheap_subspace({}, spec.blocks, of_blocks);
  if (blocks) fraction.blocks = blocks->basis;
  return blocks.has_value();
}

Fraction fraction_from_generators(std::span<const std::string> generators, std::span<const std::string> names) {
  std::vector<std::optional<SignedEffect>> products = read_generators(generators, names);
  const int factors = static_cast<int>(names.size());
  std::vector<int> basic;
  for (int factor = 0; factor < factors; ++factor) {
    if (!products[factor]) basic.push_back(factor);
  }
  if (const int max_basic = std::bit_width(unsigned{max_design_runs}) - 1; std::ssize(basic) > max_basic) {
    refuse("{} factors without a generator take more than the {} runs of the limit; add {}", basic.size(),
           with_commas(max_design_runs), counted(basic.size() - max_basic, "generator"));
  }
  Fraction fraction{1 << basic.size(), std::vector(factors, -1)};
  std::vector<int>& points = fraction.points;
  for (std::size_t bit = 0; bit < basic.size(); ++bit) points[basic[bit]] = 1 << bit;

  // A generator may use factors that have one themselves.
  const auto is_placed = [&](int factor) { return points[factor] >= 0; };
  for (int left = factors - static_cast<int>(basic.size()); left > 0; --left) {
    int factor = 0;
    while (factor < factors && (is_placed(factor) || !std::ranges::all_of(products[factor]->columns, is_placed)))
      ++factor;
    if (factor == factors) {
      factor = static_cast<int>(std::ranges::find(points, -1) - points.begin());
      refuse("the generators are dependent: that of {} leads round in a circle; {}", io::excerpt(names[factor]),
             free_generator(fraction, factor, basic, names));
    }
    int point = 0;
    std::ptrdiff_t signs = products[factor]->negative ? 1 : 0;
    for (const int other : products[factor]->columns) {
      point ^= points[other];
      signs += std::ranges::count(fraction.negative, other);
    }
    if (const auto same = std::ranges::find(points, point); point == 0 || same != points.end()) {
      refuse("the generators are dependent: {} would {}; {}", io::excerpt(names[factor]),
             point == 0 ? "never change" : "be the same column as " + io::excerpt(names[same - points.begin()]),
             free_generator(fraction, factor, basic, names));
    }
    points[factor] = point;
    if (signs % 2 != 0) fraction.negative.push_back(factor);
  }
  return fraction;
}

}  // namespace oasolve

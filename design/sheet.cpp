#include "design/sheet.hpp"

#include "oa/io/spelling.hpp"
#include "oa/random.hpp"
#include "oa/run_bounds.hpp"

namespace oasolve {
namespace {

constexpr int center = -1;

/// The runs of each block, in the order in which they are made.
std::vector<std::vector<int>> schedule(const Design& design, const SheetOptions& options) {
  std::vector<std::vector<int>> blocks;
  for (const int run : design.array.sorted_order()) {
    const std::size_t block = design.blocks.empty() ? 0 : design.blocks[run];
    blocks.resize(std::max(blocks.size(), block + 1));
    blocks[block].push_back(run);
  }
  RandomGenerator random(options.seed.value_or(0), 0);
  for (std::vector<int>& runs : blocks) {
    const std::vector<int> once = runs;
    for (int copy = 1; copy < options.replicates; ++copy) runs.insert(runs.end(), once.begin(), once.end());
    runs.insert(runs.end(), options.center_points, center);
    if (options.seed) random.shuffle(runs);
  }
  return blocks;
}

}  // namespace

std::string Sheet::text(char separator) const {
  std::string text;
  for (const std::vector<std::string>& row : rows) {
    for (const std::string& cell : row) text.append(io::csv_field(cell)).push_back(separator);
    text.back() = '\n';
  }
  return text;
}

Sheet make_sheet(const Design& design, std::span<const NamedFactor> factors, const SheetOptions& options) {
  Sheet sheet;
  const auto add_row = [&](std::string run, std::string block, std::string replicate, std::string type,
                           const auto& cell_of) {
    std::vector<std::string>& row = sheet.rows.emplace_back();
    row.push_back(std::move(run));
    if (!design.blocks.empty()) row.push_back(std::move(block));
    if (options.replicates > 1) row.push_back(std::move(replicate));
    if (options.center_points > 0) row.push_back(std::move(type));
    for (int column = 0; column < std::ssize(factors); ++column) row.push_back(cell_of(column));
  };
  add_row("Run", "Block", "Replicate", "PtType", [&](int column) { return factors[column].name; });

  std::vector<int> times_made(design.array.runs());
  int block = 0;
  for (const std::vector<int>& runs : schedule(design, options)) {
    ++block;
    for (const int run : runs) {
      const int replicate = run == center ? 1 : ++times_made[run];
      if (run != center && replicate == 1) sheet.order.push_back(run);
      add_row(std::to_string(sheet.rows.size()), std::to_string(block), std::to_string(replicate),
              run == center ? "center" : "corner", [&](int column) {
                return run == center ? center_label(factors[column])
                                     : factors[column].labels[design.array.at(run, column)];
              });
    }
  }
  return sheet;
}

BigInt residual_degrees(const DesignRequest& request, int runs, const SheetOptions& options) {
  const int centers = options.center_points * request.blocks;
  return BigInt(runs) * options.replicates + std::max(centers - 1, 0) - (request.blocks - 1) -
         model_size(request.levels, request.model_order());
}

}  // namespace oasolve

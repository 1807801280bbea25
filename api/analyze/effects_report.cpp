#include "api/analyze/effects_report.hpp"

#include <algorithm>

#include "analysis/effects.hpp"
#include "analysis/estimability.hpp"
#include "catalog/catalog.hpp"
#include "oa/statistics/pair_counts.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

std::optional<EffectsReport::CatalogComparison> compare_with_catalog(const Array& array, const ScaledGwp& pattern) {
  const std::optional<CatalogEntry> best = find_in_catalog(array.runs(), array.levels());
  if (!best) return std::nullopt;
  EffectsReport::CatalogComparison comparison{best->pattern, best->proved, best->weak_gma_proved};
  const auto [own, other] = std::mismatch(pattern.begin(), pattern.end(), best->pattern.begin());
  if (own == pattern.end()) return comparison;
  comparison.first_difference = static_cast<int>(own - pattern.begin()) + 1;
  comparison.beaten = *own < *other;
  return comparison;
}

void append_blocks(ArrayRecord& record, int blocks) {
  record.names.resize(record.array.columns());
  record.labels.resize(record.array.columns() + 1);
  record.names.emplace_back("Block");
  for (int block = 1; block <= blocks; ++block) record.labels.back().push_back(std::to_string(block));
  record.array.append_entries(blocks, std::vector<Level>(record.blocks.begin(), record.blocks.end()));
  record.blocks.clear();
}

}  // namespace

void require_whole(const ArrayRecord& record) {
  const int runs = record.array.runs();
  const int columns = record.array.columns();
  const auto fits = [](const auto& list, int size) { return list.empty() || std::ssize(list) == size; };
  if (runs == 0 || columns == 0) refuse("an array needs at least one run and one column");
  if (!fits(record.names, columns) || !fits(record.labels, columns)) {
    refuse("an array with {} columns needs names and labels for all of them, or none", columns);
  }
  const auto outside = [&](int block) { return block < 0 || block >= runs; };
  if (!fits(record.blocks, runs) || std::any_of(record.blocks.begin(), record.blocks.end(), outside)) {
    refuse("an array with {} runs needs a block from 0 to {} for each run, or no blocks", runs, runs - 1);
  }
}

EffectsReport effects_report(ArrayRecord record, const Call& call) {
  require_whole(record);
  const Array& array = record.array;
  EffectsReport report{.pattern = pair_statistics(array, &call.stop()).pattern};
  report.catalog = compare_with_catalog(array, report.pattern);
  int whole_strength = strength(report.pattern);
  const int blocks = record.blocks.empty() ? 1 : *std::max_element(record.blocks.begin(), record.blocks.end()) + 1;
  if (blocks > most_levels) {
    call.note("the report takes no account of the {} blocks, because it can handle at most {}", blocks, most_levels);
  } else if (blocks > 1) {
    report.block_column = array.columns();
    append_blocks(record, blocks);
    whole_strength = strength(pair_statistics(array, &call.stop()).pattern);
  }
  report.aliasing = effect_aliasing(array, report.block_column, call.stop());
  report.estimability = estimability_of(array, report.block_column, whole_strength, report.aliasing);
  report.record = std::move(record);
  return report;
}

EffectsReport report_effects(ArrayRecord record, const Control& control) {
  return effects_report(std::move(record), Call(control));
}

}  // namespace oasolve

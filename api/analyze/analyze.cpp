// All arrays are read and set aside first, so that a fault late in a file leaves no partial answer.

#include "oasolve/api/analyze.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <set>

#include "analysis/effects.hpp"
#include "analysis/figures.hpp"
#include "analysis/ranking.hpp"
#include "api/framework/files.hpp"
#include "catalog/catalog.hpp"
#include "oa/check/checker.hpp"
#include "oa/io/files/spool.hpp"
#include "oa/statistics/pair_counts.hpp"
#include "oa/text/number_text.hpp"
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

std::optional<Criterion> criterion_of(const AnalyzeRequest& request) {
  if (request.top && *request.top < 1) refuse("`top` takes a whole number from 1 on, not {}", *request.top);
  if (request.j_orders < 1 || request.j_orders > max_file_columns) {
    refuse("`j_orders` takes a whole number from 1 to {}, not {}", max_file_columns, request.j_orders);
  }
  if (!request.sort) return request.top || request.reverse ? std::optional(Criterion()) : std::nullopt;
  const std::optional<Criterion> criterion = Criterion::named(*request.sort);
  if (!criterion) refuse("`sort` takes {}, not '{}'", Criterion::names(), *request.sort);
  return criterion;
}

/// Those that the request names, and the one that the ranking needs, in the order of computing.
std::vector<CostlyFigure> awaited_figures(const AnalyzeRequest& request, const std::optional<Criterion>& criterion) {
  std::set<CostlyFigure> figures;
  if (request.figures) figures.insert(request.figures->begin(), request.figures->end());
  if (const auto needed = criterion.value_or(Criterion()).needs()) figures.insert(*needed);
  return {figures.begin(), figures.end()};
}

void check_if_small(const ArrayFigures& figures, const Stop& stop) {
  constexpr double max_steps = 2e6;
  const Array& array = figures.record.array;
  if (1.0 * array.runs() * array.runs() * array.columns() * array.columns() > max_steps) return;
  if (check::scaled_gwp(array.rows(), array.levels(), &stop) == figures.pattern) return;
  throw CheckError(fmt::format("the checker finds another pattern for {}", figures.record.origin()));
}

class Analyzer {
 public:
  Analyzer(const AnalyzeRequest& request, const Control& control)
      : request_(request),
        call_(control),
        criterion_(criterion_of(request)),
        costly_(awaited_figures(request, criterion_), request.j_orders, call_.stop()),
        sink_(request.output, call_, OtherSizes::beside),
        answer_{.files = request.source.files, .sort = request.sort, .figures = awaited_figures(request, criterion_)} {
    if (!request.figures) answer_.figures.assign(all_costly_figures.begin(), all_costly_figures.end());
  }

  AnalyzeAnswer run() && {
    answer_.ending = call_.complete([&] {
      read();
      const ArraySpool::Place first = criterion_ ? list_ranked(*criterion_) : list_as_read();
      if (request_.report) answer_.report = effects_report(spool_.at(first), call_);
    });
    if (answer_.ending.early()) return std::move(answer_);
    for (const auto& [figure, arrays] : left_out_) {
      call_.note("the figure '{0}' would take long for {1} and is left out; `figures={0}` waits for it",
                 name_of(figure), counted(arrays, "array"));
    }
    sink_.commit();
    return std::move(answer_);
  }

 private:
  void read() {
    for_each_array(request_.source, call_, [&](ArrayRecord&& record) {
      require_whole(record);
      sizes_.emplace(record.array.columns(), record.array.runs());
      spool_.add(record);
    });
    answer_.arrays_read = spool_.size();
    answer_.max_columns = sizes_.empty() ? 0 : sizes_.rbegin()->first;
    if (request_.report && spool_.size() == 0) refuse("there is no array for `report` to describe");
  }

  /// This and the next give the place of the array that they list first.
  ArraySpool::Place list_as_read() {
    for (ArraySpool::Place place = 0; place < spool_.end();) list(spool_.take(place));
    return 0;
  }

  ArraySpool::Place list_ranked(const Criterion& criterion) {
    if (sizes_.size() > 1) call_.note("arrays of {} sizes are ranked together", sizes_.size());
    Ranking ranking(criterion, request_.reverse, request_.top.value_or(std::numeric_limits<std::int64_t>::max()));
    std::uint64_t done = 0;
    for (ArraySpool::Place next = 0; next < spool_.end();) {
      const ArraySpool::Place place = next;
      ArrayFigures figures = cheap_figures(spool_.take(next), call_.stop());
      if (const auto needed = criterion.needs()) costly_.add(*needed, figures);
      call_.stop().throw_if_requested();
      ranking.add(figures, place);
      if (++done % 1024 != 0) continue;
      call_.progress({static_cast<double>(done) / static_cast<double>(spool_.size()), done,
                      fmt::format("ranked {} of {}", with_commas(done), with_commas(spool_.size()))});
    }
    if (const std::int64_t ties = ranking.dropped_ties(); ties > 0) {
      call_.note("`top` leaves out {} more that tie with the last one kept", with_commas(ties));
    }
    const std::vector<ArraySpool::Place> places = ranking.places();
    for (const ArraySpool::Place place : places) list(spool_.at(place));
    return places.empty() ? 0 : places.front();
  }

  /// After a stop among its costly figures, an array is still listed with those that it has.
  void list(ArrayRecord record) {
    call_.stop().throw_if_requested();
    sink_.add(record);
    if (request_.output_only) return;
    ArrayFigures figures = cheap_figures(std::move(record), call_.stop());
    if (!std::exchange(checked_, true)) check_if_small(figures, call_.stop());
    for (const CostlyFigure figure : answer_.figures) {
      if (request_.on_partial) request_.on_partial(answer_, figures);
      if (!costly_.add(figure, figures)) ++left_out_[figure];
    }
    request_.visit ? request_.visit(answer_, figures) : answer_.arrays.push_back(std::move(figures));
    call_.stop().throw_if_requested();
  }

  const AnalyzeRequest& request_;
  const Call call_;
  const std::optional<Criterion> criterion_;
  CostlyFigures costly_;
  ArraySink sink_;
  AnalyzeAnswer answer_;
  ArraySpool spool_;
  std::set<std::pair<int, int>> sizes_;            ///< Columns, then runs.
  std::map<CostlyFigure, std::int64_t> left_out_;  ///< For how many arrays.
  bool checked_ = false;
};

}  // namespace

AnalyzeAnswer analyze(const AnalyzeRequest& request, const Control& control) {
  return Analyzer(request, control).run();
}

EffectsReport report_effects(ArrayRecord record, const Control& control) {
  return effects_report(std::move(record), Call(control));
}

}  // namespace oasolve

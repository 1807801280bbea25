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
#include "design/aliases/aliases.hpp"
#include "oa/check/checker.hpp"
#include "oa/io/files/spool.hpp"
#include "oa/statistics/pair_counts.hpp"
#include "oa/text/comma_list.hpp"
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
  report.aliases = aliases_of(array, whole_strength, call.stop());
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

void check_ranges(const AnalyzeRequest& request) {
  if (request.top && *request.top < 1) refuse("`top` takes a whole number from 1 on, not {}", *request.top);
  for (const auto& [field, value] :
       {std::pair{"j_orders", request.j_orders}, {"projection_columns", request.projection_columns.value_or(1)}}) {
    if (value < 1 || value > max_file_columns) {
      refuse("`{}` takes a whole number from 1 to {}, not {}", field, max_file_columns, value);
    }
  }
}

std::optional<Criterion> pareto_of(const AnalyzeRequest& request) {
  if (!request.pareto) return std::nullopt;
  Criterion criterion = Criterion::parse(*request.pareto, "pareto");
  if (criterion.terms().size() < 2) {
    refuse("`pareto` takes two or more keys, such as `pareto=gwp,d-efficiency`; for one, use `sort={}`",
           criterion.name());
  }
  return criterion;
}

std::optional<Criterion> order_of(const AnalyzeRequest& request) {
  if (request.sort) return Criterion::parse(*request.sort, "sort");
  if (request.pareto) return pareto_of(request);
  return request.top || request.reverse || request.tally ? std::optional(Criterion()) : std::nullopt;
}

/// An answer with what is known before any array is read.
AnalyzeAnswer plan_analysis(const AnalyzeRequest& request) {
  check_ranges(request);
  AnalyzeAnswer answer{request.source.files, request.sort, request.pareto, request.tally};
  std::set<CostlyFigure> awaited;
  if (request.figures) awaited.insert(request.figures->begin(), request.figures->end());
  if (request.projection_columns) awaited.insert(CostlyFigure::capacity);
  for (const std::optional<Criterion>& criterion : {order_of(request), pareto_of(request)}) {
    for (const Criterion& term : criterion ? criterion->terms() : std::vector<Criterion>()) {
      if (std::count(answer.keys.begin(), answer.keys.end(), term.name()) == 0) answer.keys.push_back(term.name());
      for (const CostlyFigure figure : term.needs()) awaited.insert(figure);
    }
  }
  answer.awaited.assign(awaited.begin(), awaited.end());
  return answer;
}

/// The figures that are long lists, and whose cost can be far above that of the others.
bool is_lengthy(CostlyFigure figure) { return figure == CostlyFigure::capacity || figure == CostlyFigure::word_types; }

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
        answer_(plan_analysis(request)),
        criterion_(order_of(request)),
        costly_(answer_.awaited, request.j_orders, call_.stop(), request.projection_columns.value_or(max_file_columns)),
        sink_(request.output, call_, OtherSizes::beside) {}

  AnalyzeAnswer run() && {
    answer_.ending = call_.complete([&] {
      read();
      choose_figures();
      const ArraySpool::Place first = criterion_ ? list_ranked(*criterion_) : list_as_read();
      if (request_.report) answer_.report = effects_report(spool_.at(first), call_);
    });
    if (answer_.ending.early()) return std::move(answer_);
    for (const auto& [figure, arrays] : left_out_) {
      if (figure == CostlyFigure::capacity) {
        call_.note(
            "the capacity of the larger projections would take long for {} and is left out; `projection_columns=K` "
            "waits for those with up to K columns",
            counted(arrays, "array"));
        continue;
      }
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

  void choose_figures() {
    const bool try_others = request_.try_others || (!request_.figures && !request_.tally);
    const bool compact = request_.compact && answer_.arrays_read > 1;
    for (const CostlyFigure figure : all_costly_figures) {
      const bool awaited = std::count(answer_.awaited.begin(), answer_.awaited.end(), figure) > 0;
      if (awaited || (try_others && !(compact && is_lengthy(figure)))) answer_.figures.push_back(figure);
    }
  }

  /// This and the next give the place of the array that they list first.
  ArraySpool::Place list_as_read() {
    for (ArraySpool::Place place = 0; place < spool_.end();) list(spool_.take(place));
    return 0;
  }

  ArraySpool::Place list_ranked(const Criterion& criterion) {
    if (sizes_.size() > 1) call_.note("arrays of {} sizes are ranked together", sizes_.size());
    Ranking ranking(request_.reverse, request_.top.value_or(std::numeric_limits<std::int64_t>::max()), request_.tally);
    const auto rank = [&](const ArrayFigures& figures, ArraySpool::Place place) {
      ranking.add(criterion.key(figures), place);
    };
    if (const std::optional<Criterion> keys = pareto_of(request_)) {
      ParetoFront front(*keys);
      rate_all(*keys, "pareto", std::bind_front(&ParetoFront::add, &front));
      for (const ArraySpool::Place place : front.places()) rank(rate(spool_.at(place), criterion, "sort"), place);
    } else {
      rate_all(criterion, "sort", rank);
    }
    if (ranking.tiers().empty()) return 0;
    if (const std::int64_t ties = ranking.tiers().rbegin()->second.dropped; ties > 0 && !request_.tally) {
      call_.note("`top` leaves out {} more that tie with the last one kept", with_commas(ties));
    }
    for (const auto& [key, tier] : ranking.tiers()) {
      const std::optional<std::int64_t> count = request_.tally ? std::optional(tier.dropped + 1) : std::nullopt;
      for (const ArraySpool::Place place : tier.places) list(spool_.at(place), count);
    }
    return ranking.tiers().begin()->second.places.front();
  }

  /// With the figures that the criterion needs. `field` is the one of the request that named it.
  ArrayFigures rate(ArrayRecord record, const Criterion& criterion, std::string_view field) {
    if (const std::optional<std::string> term = criterion.unfit_term(record.array.levels())) {
      refuse("the key {} of `{}` needs two levels, and {} has more; try gwp or resolution", *term, field,
             record.origin());
    }
    ArrayFigures figures = cheap_figures(std::move(record), call_.stop());
    for (const CostlyFigure figure : criterion.needs()) costly_.add(figure, figures);
    call_.stop().throw_if_requested();
    return figures;
  }

  void rate_all(const Criterion& criterion, std::string_view field,
                const std::function<void(const ArrayFigures&, ArraySpool::Place)>& visit) {
    std::uint64_t done = 0;
    for (ArraySpool::Place next = 0; next < spool_.end();) {
      const ArraySpool::Place place = next;
      visit(rate(spool_.take(next), criterion, field), place);
      if (++done % 1024 != 0) continue;
      call_.progress({static_cast<double>(done) / static_cast<double>(spool_.size()), done,
                      fmt::format("ranked {} of {}", with_commas(done), with_commas(spool_.size()))});
    }
  }

  /// After a stop among its costly figures, an array is still listed with those that it has.
  void list(ArrayRecord record, std::optional<std::int64_t> count = {}) {
    call_.stop().throw_if_requested();
    sink_.add(record);
    if (request_.output_only) return;
    ArrayFigures figures = cheap_figures(std::move(record), call_.stop());
    figures.count = count;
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
  AnalyzeAnswer answer_;
  const std::optional<Criterion> criterion_;
  CostlyFigures costly_;
  ArraySink sink_;
  ArraySpool spool_;
  std::set<std::pair<int, int>> sizes_;            ///< Columns, then runs.
  std::map<CostlyFigure, std::int64_t> left_out_;  ///< For how many arrays.
  bool checked_ = false;
};

}  // namespace

void set_figures(AnalyzeRequest& request, std::string_view names) {
  std::vector<CostlyFigure>& figures = request.figures.emplace();
  request.try_others = names == "all";
  if (request.try_others)
    std::remove_copy_if(all_costly_figures.begin(), all_costly_figures.end(), std::back_inserter(figures), is_lengthy);
  if (names == "all" || names == "none") return;
  for (const std::string_view name : io::comma_list(names)) {
    const auto* found = std::find_if(all_costly_figures.begin(), all_costly_figures.end(),
                                     [&](CostlyFigure figure) { return name_of(figure) == name; });
    if (found == all_costly_figures.end()) {
      refuse("`figures` takes all, none, or some of resolution,j,model,group,capacity,word-types, not '{}'", name);
    }
    figures.push_back(*found);
  }
}

AnalyzeAnswer analyze(const AnalyzeRequest& request, const Control& control) {
  return Analyzer(request, control).run();
}

EffectsReport report_effects(ArrayRecord record, const Control& control) {
  return effects_report(std::move(record), Call(control));
}

}  // namespace oasolve

#include "oasolve/api/regular.hpp"

#include <algorithm>

#include "api/framework/files.hpp"
#include "api/framework/report.hpp"
#include "catalog/catalog.hpp"
#include "design/check.hpp"
#include "oa/regular_fraction.hpp"
#include "oasolve/error.hpp"
#include "oasolve/family.hpp"
#include "search/regular/fraction_search.hpp"
#include "search/regular/word_counter.hpp"

namespace oasolve {
namespace {

constexpr int max_beam_width = 10'000;

/// Columns that are 0 pass.
void require_fraction_size(int runs, int columns) {
  if (!is_fraction_size(runs)) {
    refuse("`runs` must be a power of 2 from {} to {} for a regular fraction, not {}; 'oasolve design' takes others",
           min_fraction_runs, max_fraction_runs, runs);
  }
  const int basic = RegularFraction{runs}.basic_columns();
  const int widest = std::min(runs - 1, most_solver_columns);
  if (columns != 0 && (columns <= basic || columns > widest)) {
    refuse("`columns` goes from {} to {} for a regular fraction of {} runs, not {}{}", basic + 1, widest, runs, columns,
           columns <= basic ? "; so few fit in a full factorial, which 'oasolve design' gives" : "");
  }
}

void check_and_write(const std::vector<RegularFraction>& fractions, ArraySink& sink, const Stop& stop) {
  for (const RegularFraction& fraction : fractions) {
    if (const std::optional<std::string> fault = fault_in_words(fraction)) throw CheckError(*fault);
  }
  if (fractions.empty() || !sink.wanted()) return;
  const Array array = array_of(fractions.back());
  check_design(Design::of(array, 1, DesignSource::construction, stop), fractions.back().resolution() - 1, stop);
  sink.add(array);
  sink.commit();
}

}  // namespace

RegularAnswer search_regular(const SearchRegularRequest& request, const Control& control) {
  constexpr int default_columns = 64;
  const Call call(control);
  const int runs = request.runs;
  require_fraction_size(runs, request.columns);
  if (request.width < 1 || request.width > max_beam_width) {
    refuse("`width` takes a whole number from 1 to {}, not {}", max_beam_width, request.width);
  }
  ArraySink sink(request.output, call);
  RegularAnswer answer{runs, request.columns != 0 ? request.columns : std::min(runs - 1, default_columns), request};
  const auto on_size = [&](int size) {
    call.progress({.text = fmt::format("searching the fractions of {} runs, on the way to {}", size, runs)});
  };
  // The narrowest search takes a moment, and leaves an answer if the wide one is stopped.
  answer.fractions = search_fractions(runs, answer.columns, {1, request.seed}, call.stop());
  for (RegularFraction& found :
       search_fractions(runs, answer.columns, {request.width, request.seed, on_size}, call.stop())) {
    const auto place = std::ranges::lower_bound(answer.fractions, found.columns(), {}, &RegularFraction::columns);
    if (place != answer.fractions.end() && found.words < place->words) *place = std::move(found);
  }
  answer.ending = call.ending();
  if (std::ssize(answer.fractions) + RegularFraction{runs}.basic_columns() < answer.columns) answer.fractions.clear();
  check_and_write(answer.fractions, sink, Stop());
  return answer;
}

RegularAnswer regular_from_catalog(const CatalogRegularRequest& request, const Control& control) {
  const Call call(control);
  const int runs = request.runs;
  require_fraction_size(runs, request.columns);
  if (request.output.given() && request.columns == 0) refuse("`output` takes one array; give its `columns`");
  ArraySink sink(request.output, call);
  RegularAnswer answer{runs, request.columns};
  const int first = request.columns != 0 ? request.columns : RegularFraction{runs}.basic_columns() + 1;
  const int last = request.columns != 0 ? request.columns : std::min(runs - 1, most_solver_columns);
  WordCounter counter(runs, last);
  for (int columns = first; columns <= last; ++columns) {
    call.stop().throw_if_requested();
    std::optional<StoredFraction> stored = find_stored_fraction(runs, columns);
    if (!stored) continue;
    RegularFraction& fraction = answer.fractions.emplace_back(std::move(stored->fraction));
    if (fraction.words.empty()) counter.fill_words(fraction);
  }
  if (answer.fractions.empty()) {
    refuse(
        "the catalog has no regular fraction of {0} runs and {1} columns; "
        "'oasolve search regular `runs={0}` `columns={1}`' searches for it",
        runs, last);
  }
  check_and_write(answer.fractions, sink, call.stop());
  return answer;
}

std::string to_json(const RegularAnswer& answer) {
  JsonWriter json = begin_report(answer.search ? "search regular" : "catalog regular");
  json.field("runs", answer.runs);
  if (answer.columns != 0) json.field("columns", answer.columns);
  if (answer.search) json.field("width", answer.search->width).field("seed", answer.search->seed);
  json.end_object().field("complete", !answer.ending.early()).key("results").begin_list();
  for (const RegularFraction& fraction : answer.fractions) {
    json.begin_object().field("columns", fraction.columns()).field("resolution", fraction.resolution());
    json.field("words", fraction.words).field("generators", fraction.generators).end_object();
  }
  return json.end_list().end_object().take();
}

}  // namespace oasolve

// The table of constructions, and all of them but those in hadamard.cpp.

#include "oasolve/api/construct.hpp"

#include <algorithm>
#include <array>

#include "api/construct/construct_call.hpp"
#include "api/framework/options.hpp"
#include "api/framework/report.hpp"
#include "catalog/ingredients.hpp"
#include "oa/construct/composer/composer.hpp"
#include "oa/construct/derived.hpp"
#include "oa/construct/field.hpp"
#include "oa/construct/linear/linear.hpp"
#include "oa/construct/linear/nordstrom_robinson.hpp"
#include "oa/construct/linear/orbit_code.hpp"
#include "oa/construct/nearest.hpp"
#include "oa/construct/schemes/addelman_kempthorne.hpp"
#include "oa/construct/schemes/difference_scheme.hpp"
#include "oa/construct/tabulate.hpp"
#include "oa/construct/verify.hpp"
#include "oa/io/files/input_file.hpp"
#include "oa/io/reading/selection.hpp"
#include "oa/run_bounds.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

/// The one number of levels that all columns have. Without a fallback the request must give it.
int common_levels(const ConstructRequest& request, int fallback = 0) {
  const std::vector<int>& levels = request.size.levels;
  const int count = levels.empty() ? fallback : levels.front();
  if (levels.size() > 1 || count < 2 || count > most_levels)
    refuse("`levels` takes one number from 2 to {} here", most_levels);
  return count;
}

int field_levels(const ConstructRequest& request, int fallback = 2) {
  return Field(common_levels(request, fallback)).size();
}

/// The n >= 2 for which the runs are factor·q^n.
int dimension_for(const ConstructRequest& request, int factor) {
  const int levels = field_levels(request);
  const int runs = required_runs(request);
  const auto dimension_of = [&](int size) {
    int dimension = 0;
    for (; size > factor && size % levels == 0; size /= levels) ++dimension;
    return size == factor && dimension >= 2 ? dimension : 0;
  };
  if (dimension_of(runs) == 0) {
    const std::string nearest = nearest_that_work(runs, max_constructed_runs, dimension_of);
    refuse("this construction has {}{}^n runs, with n at least 2; {} is not such a number (try {})",
           factor == 1 ? "" : "2 x ", levels, runs, nearest.empty() ? "fewer levels" : nearest);
  }
  return dimension_of(runs);
}

ArrayRecord only_array(const ArraySource& source, const Call& call) {
  std::vector<ArrayRecord> records = all_arrays(source, call);
  if (records.size() != 1) {
    refuse("{} holds {} arrays; give a file with one", source.files.size() == 1 ? source.files.front() : "the source",
           records.size());
  }
  return std::move(records.front());
}

std::vector<int> named_columns(const std::string& names, const ArrayRecord& record) {
  const ReadOptions options{.select = names};
  io::Reading reading(record.file, options, {}, {});
  return io::selected_columns(record.array.columns(), record.names, reading);
}

void construct_rao_hamming(ConstructCall& job) {
  job.add(rao_hamming(field_levels(job.request), dimension_for(job.request, 1), 0, job.stop), 2);
}

void construct_addelman_kempthorne(ConstructCall& job) {
  job.add(addelman_kempthorne(field_levels(job.request), dimension_for(job.request, 2), job.stop), 2);
}

void construct_bush(ConstructCall& job) {
  const int strength = job.request.size.strength.value_or(2);
  job.add(bush(field_levels(job.request), strength, job.stop), strength);
}

void construct_ovoid(ConstructCall& job) { job.add(ovoid(field_levels(job.request, 3)), 3); }

void construct_linear(ConstructCall& job) {
  const ConstructRequest& request = job.request;
  const int levels = field_levels(request);
  if (request.rows.empty() == request.generator.empty()) refuse("give either the rows or `generator=FILE`");
  const Generator rows =
      request.generator.empty()
          ? request.rows
          : parse_generator(levels, io::read_whole(request.generator, max_constructed_entries, job.stop));
  job.add(linear_array(levels, rows, job.stop), 1);
}

void construct_nordstrom_robinson(ConstructCall& job) {
  Array array = nordstrom_robinson(job.request.size.runs == 0 ? 256 : job.request.size.runs);
  const int strength = array.columns() - 11;  // Each shortening costs one column, and one of the strength.
  job.add(std::move(array), strength);
}

void construct_mixed(ConstructCall& job) {
  const int runs = required_runs(job.request);
  const int strength = job.request.size.strength.value_or(2);
  if (strength < 1) refuse("`strength` is at least 1, not {}", strength);
  const std::vector<int> levels = all_levels_of(job.request.size);
  require_divisible(runs, strength, levels);
  require_constructible(runs, levels.size());
  Composer composer(job.stop, catalog_ingredients);
  if (!composer.can_make(runs, levels, strength)) {
    const std::string nearest = nearest_that_work(runs, std::min(8 * runs, max_constructed_runs),
                                                  [&](int size) { return composer.can_make(size, levels, strength); });
    refuse("no construction here gives the levels {} in {} runs at strength {} (try {}'oasolve design')",
           levels_text(levels), runs, strength, nearest.empty() ? "" : fmt::format("{} runs, or ", nearest));
  }
  job.add(composer.make(runs, levels, strength), strength);
}

void construct_code(ConstructCall& job) {
  constexpr double default_seconds = 30;
  const int runs = required_runs(job.request);
  const int strength = job.request.size.strength.value_or(2);
  const std::vector<int> levels = all_levels_of(job.request.size);
  const int columns = static_cast<int>(levels.size());
  const int q = Field(levels.front()).size();
  int power = q * q;
  while (power < runs) power *= q;
  if (power != runs || levels != std::vector(columns, q)) {
    refuse("a code has q levels in every column, and q^n runs with n at least 2; try `levels={}` `runs={}`", q, power);
  }
  if (strength < 2 || strength > columns) refuse("`strength` goes from 2 to the columns here, not {}", strength);
  if (const BigInt needed = std::max(rao_bound(levels, strength), run_step(levels, strength)); needed > runs) {
    refuse("{} columns of strength {} need at least {} runs; ask for fewer", columns, strength, needed.get_str());
  }
  require_constructible(runs, columns);
  const Stop stop(job.stop, job.time_limit.value_or(default_seconds));
  job.add(orbit_code(runs, q, columns, strength, stop), strength);
}

void construct_difference_scheme(ConstructCall& job) {
  const int levels = common_levels(job.request);
  const int runs = required_runs(job.request);
  require_divisible(runs, 2, std::vector{levels, levels});
  const int rows = runs / levels;
  const int row_columns = rows <= most_levels ? 1 : 0;
  require_constructible(runs, scheme_columns(rows, levels) + row_columns);
  Array array = developed_scheme(rows, levels, job.stop);
  append_tabulated(array, row_columns, rows, [&](int run, int) { return run / levels; });
  job.add(std::move(array), 2);
}

void construct_latin_squares(ConstructCall& job) {
  const int order = common_levels(job.request);
  Composer composer(job.stop);
  std::vector<int> levels(is_prime_power(order) ? order + 1 : 3, order);
  require_constructible(order * order, levels.size());
  while (composer.can_make(order * order, std::vector(levels.size() + 1, order), 2)) levels.push_back(order);
  job.add(composer.make(order * order, levels, 2), 2);
}

void construct_product(ConstructCall& job) {
  const Array first = only_array(job.request.from, job.call).array;
  job.add(direct_product(first, only_array(job.request.other, job.call).array), 0);
}

void construct_replaced(ConstructCall& job) {
  const ArrayRecord record = only_array(job.request.from, job.call);
  const std::vector<int> columns = named_columns(job.request.column, record);
  if (columns.size() != 1) refuse("`column` takes one column, not {}", columns.size());
  job.add(replaced(record.array, columns.front(), only_array(job.request.other, job.call).array), 0);
}

/// The columns that are not orthogonal to the new one go too: the grouped ones, and those that hold their interactions.
void construct_grouped(ConstructCall& job) {
  const ArrayRecord record = only_array(job.request.from, job.call);
  const Array large = grouped(record.array, named_columns(job.request.group, record));
  if (verified_strength(large, 0, job.stop) == 0) {
    refuse("those columns do not show each combination of levels equally often; group others");
  }
  Array array = large;
  for (int kept = 0; kept < record.array.columns(); ++kept) {
    const Array one = record.array.project({&kept, 1});
    if (verified_strength(beside(large, one), 0, job.stop) == 2) array = beside(std::move(array), one);
  }
  job.add(std::move(array), 0);
}

struct ConstructionRow {
  Construction construction;
  void (*make)(ConstructCall&);
  std::string_view fields;  ///< Those of the request that it takes.
};

constexpr std::string_view matrix_fields = "`runs`, `method`, `from`, `all`, `classes`";
constexpr auto construction_table = std::to_array<ConstructionRow>({
    {Construction::hadamard, construct_hadamard, matrix_fields},
    {Construction::saturated, construct_saturated, matrix_fields},
    {Construction::fold_over, construct_fold_over, "`runs`, `from`"},
    {Construction::rao_hamming, construct_rao_hamming, "`runs`, `levels`"},
    {Construction::addelman_kempthorne, construct_addelman_kempthorne, "`runs`, `levels`"},
    {Construction::bush, construct_bush, "`levels`, `strength`"},
    {Construction::ovoid, construct_ovoid, "`levels`"},
    {Construction::linear, construct_linear, "`levels`, `rows`, `generator`"},
    {Construction::nordstrom_robinson, construct_nordstrom_robinson, "`runs`"},
    {Construction::mixed, construct_mixed, "`runs`, `levels`, `columns`, `strength`"},
    {Construction::difference_scheme, construct_difference_scheme, "`runs`, `levels`"},
    {Construction::latin_squares, construct_latin_squares, "`levels`"},
    {Construction::product, construct_product, "`from`, `other`"},
    {Construction::replace, construct_replaced, "`from`, `other`, `column`"},
    {Construction::group, construct_grouped, "`from`, `group`"},
    {Construction::code, construct_code, "`runs`, `levels`, `columns`, `strength`"},
});

void refuse_other_fields(const ConstructRequest& request, std::string_view fields) {
  const auto require = [&](std::string_view field, bool given) {
    if (given && fields.find(field) == std::string_view::npos)
      refuse("this construction takes {}; leave out {}", fields, field);
  };
  require("`runs`", request.size.runs != 0);
  require("`levels`", !request.size.levels.empty());
  require("`columns`", request.size.columns != 0);
  require("`strength`", request.size.strength.has_value());
  require("`from`", request.from.given());
  require("`other`", request.other.given());
  require("`method`", request.method.has_value());
  require("`all`", request.all);
  require("`classes`", request.classes != 0);
  require("`rows`", !request.rows.empty());
  require("`generator`", !request.generator.empty());
  require("`column`", !request.column.empty());
  require("`group`", !request.group.empty());
}

}  // namespace

ConstructAnswer construct(const ConstructRequest& request, const Control& control) {
  ConstructCall job(request, control);
  for (const ConstructionRow& row : construction_table) {
    if (row.construction != request.construction) continue;
    refuse_other_fields(request, row.fields);
    row.make(job);
  }
  return job.finish();
}

std::string to_json(const ConstructAnswer& answer) {
  JsonWriter json = begin_report("construct");
  json.end_object().key("arrays").begin_list();
  for (const auto& [array, strength] : answer.arrays) {
    json.begin_object().field("runs", array.runs()).field("columns", array.columns()).field("levels", array.levels());
    if (strength) json.field("strength", *strength);
    json.field("array", array).end_object();
  }
  json.end_list();
  if (answer.closed) json.field("closed", *answer.closed);
  return json.end_object().take();
}

}  // namespace oasolve

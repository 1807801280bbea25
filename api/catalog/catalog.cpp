#include "oasolve/api/catalog.hpp"

#include <algorithm>

#include "analysis/quick_resolution.hpp"
#include "api/framework/files.hpp"
#include "api/framework/options.hpp"
#include "api/framework/report.hpp"
#include "catalog/catalog.hpp"
#include "oa/check/checker.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

const char* catalog_status(bool proved) { return proved ? "proved" : "best-known"; }

bool is_listed(const CatalogEntry& entry, const CatalogListRequest& request) {
  const std::vector<int>& own = entry.array.levels();
  const std::vector<int>& levels = request.size.levels;
  const bool has_levels =
      levels.size() == 1 ? std::count(own.begin(), own.end(), levels[0]) == std::ssize(own)
                         : levels.empty() || std::is_permutation(own.begin(), own.end(), levels.begin(), levels.end());
  return has_levels && (request.size.columns == 0 || entry.array.columns() == request.size.columns) &&
         strength(entry.pattern) >= request.size.strength.value_or(0) &&
         (!request.status || entry.proved == (request.status == CatalogListRequest::Status::proved));
}

/// Which other entries would serve, or else what to run.
std::string other_catalog_sizes(const Family& family) {
  const std::optional<StoredFraction> stored = find_stored_fraction(family.runs, family.levels);
  if (stored && stored->fraction.resolution() > family.strength) {
    return fmt::format("'oasolve catalog regular `runs={}` `columns={}`' gives a regular fraction", family.runs,
                       family.columns());
  }
  std::string sizes;
  for (const CatalogEntry& entry :
       list_catalog({.size = {0, family.levels, family.columns(), family.strength}}).entries) {
    sizes += fmt::format("{}{}", sizes.empty() ? "" : ", ", entry.array.runs());
  }
  return fmt::format("{}'oasolve gma `runs={}` `levels={}` `columns={}` `strength={}`' searches for it",
                     sizes.empty() ? "" : fmt::format("it has those columns with {} runs, and ", sizes), family.runs,
                     family.mixed() ? levels_text(family.levels) : std::to_string(family.levels[0]), family.columns(),
                     family.strength);
}

JsonWriter& write_entry_fields(JsonWriter& json, const CatalogEntry& entry) {
  const Array& array = entry.array;
  json.field("runs", array.runs()).field("columns", array.columns()).field("levels", array.levels());
  json.field("strength", strength(entry.pattern)).field("status", catalog_status(entry.proved));
  json.field("weak_gma_proved", entry.weak_gma_proved).gwp_fields(entry.pattern, array.runs());
  if (entry.classes) json.field("classes", *entry.classes);
  if (!entry.lower_bound.empty()) json.field("lower_bound", entry.lower_bound);
  json.field("by", entry.by).field("how", entry.how).field("assumes", entry.assumes).field("command", entry.command);
  json.field("certified", entry.certified);
  if (!entry.confirmed.empty()) json.field("confirmed", entry.confirmed);
  if (!entry.cost.empty()) json.field("cost", entry.cost);
  return json;
}

}  // namespace

CatalogListAnswer list_catalog(const CatalogListRequest& request, const Control& control) {
  const Call call(control);
  CatalogListAnswer answer{request};
  Size& size = answer.request.size;
  if (size.levels.size() > 1) size.levels = all_levels_of(size);
  for (const int runs : size.runs == 0 ? catalog_runs() : std::vector{size.runs}) {
    call.stop().throw_if_requested();
    for (CatalogEntry& entry : catalog_entries(runs)) {
      if (is_listed(entry, answer.request)) answer.entries.push_back(std::move(entry));
    }
  }
  return answer;
}

CatalogGetAnswer get_from_catalog(const CatalogGetRequest& request, const Control& control) {
  const Call call(control);
  const Family family = one_size_of(request.size);
  ArraySink sink(request.output, call);
  std::optional<CatalogEntry> entry = find_in_catalog(family.runs, family.levels);
  if (!entry) {
    refuse("the catalog has no array with {} runs and levels {}; {}", family.runs, levels_text(family.levels),
           other_catalog_sizes(family));
  }
  if (const int found = strength(entry->pattern); found < family.strength) {
    refuse("the catalog's array with {} runs and levels {} has strength {}, not {}; {}", family.runs,
           levels_text(family.levels), found, family.strength,
           entry->weak_gma_proved ? "no array of that size has more, and 'oasolve design' finds the runs that it takes"
                                  : other_catalog_sizes(family));
  }
  if (check::scaled_gwp(entry->array.rows(), family.levels) != entry->pattern) {
    throw CheckError("the catalog's array does not have the pattern of its entry");
  }
  std::optional<Resolution> resolution = quick_resolution(entry->array, strength(entry->pattern), call.stop());
  sink.add(entry->array);
  sink.commit();
  return {family, std::move(*entry), std::move(resolution)};
}

std::string to_json(const CatalogListAnswer& answer) {
  const auto& [size, status] = answer.request;
  JsonWriter json = begin_report("catalog list");
  if (size.runs != 0) json.field("runs", size.runs);
  if (size.columns != 0) json.field("columns", size.columns);
  if (!size.levels.empty()) json.field("levels", size.levels);
  if (size.strength) json.field("strength", *size.strength);
  if (status) json.field("status", catalog_status(status == CatalogListRequest::Status::proved));
  json.end_object().key("entries").begin_list();
  for (const CatalogEntry& entry : answer.entries) write_entry_fields(json.begin_object(), entry).end_object();
  return json.end_list().end_object().take();
}

std::string to_json(const CatalogGetAnswer& answer) {
  const Family& family = answer.family;
  JsonWriter json = begin_report("catalog get");
  json.field("runs", family.runs).field("columns", family.columns()).field("levels", family.levels);
  json.field("strength", family.strength).end_object();
  write_entry_fields(json, answer.entry);
  if (answer.resolution) json.field("generalized_resolution", answer.resolution->value);
  return json.field("array", answer.entry.array).end_object().take();
}

}  // namespace oasolve

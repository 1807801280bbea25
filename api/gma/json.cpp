#include "api/enumerate/answer.hpp"
#include "api/framework/report.hpp"
#include "api/gma/stored_proof.hpp"

namespace oasolve {
namespace {

void write_enumeration(JsonWriter& json, const GmaAnswer& answer) {
  const EnumerationProof* enumeration = answer.enumeration();
  json.field("bound", enumeration != nullptr ? enumeration->at_most : answer.best.lower_bound);
  json.key("classes").begin_list();
  if (enumeration != nullptr) {
    for (int columns = enumeration->strength + 1; columns < std::ssize(enumeration->classes); ++columns) {
      json.begin_object().field("columns", columns).field("classes", enumeration->classes[columns]).end_object();
    }
  }
  json.end_list();
}

}  // namespace

void write_request(JsonWriter& json, const GmaAnswer& answer) {
  const Family& family = answer.family;
  json.field("runs", family.runs).field("strength", family.strength);
  json.field("levels", levels_text(family.levels)).field("columns", family.columns());
  if (!answer.constraints.empty()) json.field("constraints", answer.constraints);
}

void write_results(JsonWriter& json, const GmaAnswer& answer) {
  using enum Optimum::Status;
  const Optimum& best = answer.best;
  json.field("status", best.status == proved ? "proved" : best.status == none ? "none" : "best-known");
  json.field("weak_gma_proved", best.weak_gma_proved());
  if (!answer.finished_part.empty()) json.field("part", answer.finished_part).field("part_finished", true);
  if (best.classes) json.field("classes", *best.classes);
  if (best.status == best_known) json.field("lower_bound", best.leading_bound());
  if (best.proof) {
    json.key("proof").begin_object().field("route", route_name(*best.proof)).field("how", describe(*best.proof));
    json.field("assumes", best.assumes()).field("command", answer.command);
    write_enumeration(json, answer);
    json.end_object();
  }
  if (const auto& certificate = answer.certificate) {
    json.key("certificate").begin_object().field("file", certificate->file).field("written", certificate->written());
    if (certificate->written()) json.field("route", certificate->route);
    if (!certificate->written()) json.field("why_not", certificate->why_not);
    json.end_object();
  }
  if (answer.audit) json.field("audit_passed", true);
  if (answer.seconds) json.field("seconds", *answer.seconds);
  if (best.array) {
    json.field("strength", strength(best.pattern)).gwp_fields(best.pattern, answer.family.runs);
    json.field("array", *best.array);
  } else {
    for (const char* key : {"scaled_gwp", "gwp", "array"}) json.key(key).raw("null");
  }
}

std::string to_json(const GmaAnswer& answer) {
  if (answer.estimate) return to_json(*answer.estimate, "gma");
  JsonWriter json = begin_report("gma");
  write_request(json, answer);
  write_results(json.end_object(), answer);
  return json.end_object().take();
}

}  // namespace oasolve

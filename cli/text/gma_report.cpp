#include "cli/text/gma_report.hpp"

#include <fmt/format.h>

#include "catalog/catalog.hpp"
#include "cli/framework/report.hpp"
#include "cli/framework/terminal.hpp"
#include "cli/options/options.hpp"
#include "oa/check/checker.hpp"
#include "oa/io/formats/formats.hpp"
#include "oa/text/gwp_text.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"

namespace oasolve::cli {
namespace {

using enum GmaAnswer::Status;

constexpr int gma_entries_shown = 8;

const char* status_name(const GmaAnswer& answer) {
  return answer.status == proved ? "proved" : answer.status == none ? "none" : "best-known";
}

/// The lower bound, up to the entry in which it leaves the pattern.
ScaledGwp telling_part(const GmaAnswer& answer) {
  ScaledGwp bound = answer.lower_bound;
  const auto parting = std::mismatch(bound.begin(), bound.end(), answer.pattern.begin(), answer.pattern.end()).first;
  const auto entries = std::max<std::ptrdiff_t>(parting - bound.begin(), strength(bound)) + 1;
  if (entries < std::ssize(bound)) bound.resize(entries);
  return bound;
}

/// It starts no later than the pattern's text does, since one entry alone says nothing about the array's.
std::string lower_bound_text(const GmaAnswer& answer, int runs) {
  const ScaledGwp bound = telling_part(answer);
  const int first = strength(answer.array ? answer.pattern : bound) + 1;
  if (first >= std::ssize(bound)) return pattern_text(bound, runs, gma_entries_shown);
  return fmt::format("A{}.. = {}, in lexicographic order", first, gwp_text(bound, runs, first, gma_entries_shown));
}

}  // namespace

GmaReport::GmaReport(Family family, GmaAnswer answer) : family_(std::move(family)), answer_(std::move(answer)) {
  if (!answer_.array) return;
  answer_.array = family_.arrange(*answer_.array);
  if (!answer_.array || check::scaled_gwp(answer_.array->rows(), family_.levels) != answer_.pattern) {
    throw CheckError("the best array does not have the pattern that the search gave it; do not trust this build");
  }
}

GmaReport GmaReport::of_stored(const ProofPlan& plan, const Tally& tally, bool complete, const Registry& /*registry*/) {
  const Stop never;
  Prover prover({.family = plan.family, .use_catalog = false}, {}, never);
  learn(plan, tally, complete, prover);
  GmaReport report(plan.family, prover.knowledge().answer());
  report.why_open = complete ? "no array is within the bound of this run" : "the run is not finished";
  return report;
}

std::string GmaReport::command() const {
  const Proof& proof = answer_.proof;
  if (proof.route == "catalog") return find_in_catalog(family_.runs, family_.levels).value().command;
  std::string text = fmt::format("oasolve gma -N {}", family_.runs);
  if (!family_.two_level()) {
    text += " -s " + levels_text(std::span(family_.levels).first(family_.mixed() ? family_.columns() : 1));
  }
  if (family_.strength != 2) text += fmt::format(" -t {}", family_.strength);
  if (!family_.mixed()) text += fmt::format(" -k {}", family_.columns());
  text += " --no-catalog";
  if (proof.route == "enumeration") return text + " --at-most " + entries_text(proof.at_most);
  return proof.route == "projections" ? text + " --route projections" : text;
}

void GmaReport::write_request(JsonWriter& json) const {
  json.field("runs", family_.runs).field("strength", family_.strength);
  json.field("levels", levels_text(family_.levels)).field("columns", family_.columns());
}

void GmaReport::write_results(JsonWriter& json) const {
  json.field("status", status_name(answer_)).field("weak_gma_proved", answer_.weak_gma_proved());
  if (finished_part) json.field("part", finished_part->text()).field("part_finished", true);
  if (answer_.classes) json.field("classes", *answer_.classes);
  if (answer_.status == best_known) json.field("lower_bound", telling_part(answer_));
  if (const Proof& proof = answer_.proof; !proof.route.empty()) {
    json.key("proof").begin_object().field("route", proof.route).field("how", proof.how);
    json.field("assumes", proof.assumes).field("command", command()).end_object();
  }
  if (seconds) json.field("seconds", *seconds);
  if (answer_.array) {
    json.field("strength", strength(answer_.pattern))
        .gwp_fields(answer_.pattern, family_.runs)
        .field("array", *answer_.array);
  } else {
    for (const char* key : {"scaled_gwp", "gwp", "array"}) json.key(key).raw("null");
  }
}

std::string GmaReport::text(bool with_array) const {
  std::string text = fmt::format("The best array with {} runs, levels {} and strength at least {}\n\n", family_.runs,
                                 levels_text(family_.levels), family_.strength);
  const auto line = [&](std::string_view label, std::string_view value) {
    text += fmt::format("{:<13}{}\n", label, value);
  };
  line("status", answer_.status == proved    ? "proved GMA"
                 : answer_.status == none    ? "none: no such array exists"
                 : !answer_.array            ? "best-known: no array was found, and none is ruled out"
                 : answer_.weak_gma_proved() ? "best-known; weak GMA is proved"
                                             : "best-known; not even weak GMA is proved");
  if (answer_.array) {
    line("strength", std::to_string(strength(answer_.pattern)));
    line("GWP", pattern_text(answer_.pattern, family_.runs, gma_entries_shown));
  }
  if (answer_.status == proved) line("GMA classes", answer_.classes ? with_commas(*answer_.classes) : "not counted");
  if (const Proof& proof = answer_.proof; !proof.route.empty()) {
    if (answer_.status == best_known) line("lower bound", lower_bound_text(answer_, family_.runs));
    line(answer_.status == best_known ? "bound by" : "proof", proof.how);
    for (const std::string& fact : proof.assumes) line("assumes", fact);
    if (const std::string again = command(); !again.empty()) line("command", again);
  }
  if (answer_.array && with_array) text += '\n' + rows_text(*answer_.array);
  return text;
}

void GmaReport::print(std::string_view command, const Arguments& arguments, bool with_array, std::FILE* stream) const {
  if (!arguments.has(option::json)) return fmt::print(stream, "{}", text(with_array));
  JsonWriter json = begin_report(command);
  write_request(json);
  write_results(json.end_object());
  print_report(json);
}

Status GmaReport::conclude() const {
  if (finished_part) {
    note("part {} is done, which by itself proves nothing; 'oasolve merge' joins parts stored by --out",
         finished_part->text());
  } else if (answer_.status == best_known) {
    note("{}; GMA is not proved", why_open);
    return Status::incomplete;
  }
  return Status::answered;
}

}  // namespace oasolve::cli

#include "cli/text/gma_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/framework/terminal.hpp"
#include "cli/text/resolution_text.hpp"
#include "oa/io/formats/formats.hpp"
#include "oa/text/gwp_text.hpp"
#include "oa/text/number_text.hpp"

namespace oasolve::cli {
namespace {

constexpr int gma_entries_shown = 8;

/// It starts no later than the pattern's text does, since one entry alone says nothing about the array's.
std::string lower_bound_text(const Optimum& best, int runs) {
  const ScaledGwp bound = best.leading_bound();
  const int first = strength(best.array ? best.pattern : bound) + 1;
  if (first >= std::ssize(bound)) return pattern_text(bound, runs, gma_entries_shown);
  return fmt::format("A{}.. = {}, in lexicographic order", first, gwp_text(bound, runs, first, gma_entries_shown));
}

}  // namespace

std::string gma_text(const GmaAnswer& answer, bool with_array) {
  using enum Optimum::Status;
  const Family& family = answer.family;
  const Optimum& best = answer.best;
  std::string text = fmt::format("The best array with {} runs, levels {} and strength at least {}", family.runs,
                                 levels_text(family.levels), family.strength);
  const bool constrained = !answer.constraints.empty();
  text += constrained ? fmt::format(", under {}\n\n", fmt::join(answer.constraints, " and ")) : "\n\n";
  const auto line = [&](std::string_view label, std::string_view value) {
    text += fmt::format("{:<13}{}\n", label, value);
  };
  line("status", best.status == proved    ? (constrained ? "proved best under the constraints" : "proved GMA")
                 : best.status == none    ? "none: no such array exists"
                 : !best.array            ? "open: no array was found, and none is ruled out"
                 : best.weak_gma_proved() ? "best found; weak GMA is proved"
                                          : "best found; not even weak GMA is proved");
  if (best.array) {
    line("strength", std::to_string(strength(best.pattern)));
    line("resolution", resolution_phrase(strength(best.pattern), family.columns(), answer.resolution));
    line("GWP", pattern_text(best.pattern, family.runs, gma_entries_shown));
  }
  if (best.status == proved)
    line(constrained ? "best classes" : "GMA classes", best.classes ? with_commas(*best.classes) : "not counted");
  if (best.proof) {
    if (best.status == best_known) line("lower bound", lower_bound_text(best, family.runs));
    line(best.status == best_known ? "bound by" : "proof", describe(*best.proof));
    for (const std::string& fact : best.assumes()) line("assumes", fact);
    if (!answer.command.empty()) line("command", answer.command);
  }
  if (answer.certificate && answer.certificate->written()) {
    line("certificate", fmt::format("{} (route: {}), for oasolve-check",
                                    answer.certificate->file == "-" ? "on standard output" : answer.certificate->file,
                                    answer.certificate->route));
  }
  if (answer.audit) {
    line("audit", "passed, in " + describe(*answer.audit));
    if (!answer.audit->classes.empty()) text += "\ncolumns  classes\n";
    for (int columns = answer.audit->strength + 1; columns < std::ssize(answer.audit->classes); ++columns) {
      text += fmt::format("{:>7}  {:>7}\n", columns, with_commas(answer.audit->classes[columns]));
    }
  }
  if (best.array && with_array) text += '\n' + rows_text(*best.array);
  return text;
}

Status conclude_gma(const GmaAnswer& answer, std::string_view why_stopped) {
  const bool uncertified = answer.certificate && !answer.certificate->written();
  if (uncertified) note("no certificate was made: {}", answer.certificate->why_not);
  if (!answer.finished_part.empty()) {
    note("part {} is done, which by itself proves nothing; 'oasolve merge' joins parts stored by --out",
         answer.finished_part);
    return Status::answered;
  }
  if (answer.best.status == Optimum::Status::best_known) {
    note("{}; GMA is not proved", why_stopped.empty() ? answer.why_open : why_stopped);
    return Status::incomplete;
  }
  if (!answer.unfinished.empty()) {
    note("{}; the answer holds, but {} is not finished", why_stopped, answer.unfinished);
    return Status::incomplete;
  }
  if (answer.ending.cause != Ending::Cause::failure) return uncertified ? Status::incomplete : Status::answered;
  note("{}; the answer holds, but its proof is not stored", answer.ending.failure);
  return Status::incomplete;
}

}  // namespace oasolve::cli

#include "optimum/certificate/certificate.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "oa/io/formats/json_writer.hpp"
#include "oa/run_bounds.hpp"
#include "optimum/bounds/delsarte.hpp"
#include "optimum/certificate/multipliers.hpp"
#include "optimum/certificate/tree.hpp"

namespace oasolve {
namespace {

std::string first_line(const CertifiedClaim& claim, const ScaledGwp& pattern, int strength) {
  JsonWriter json;
  json.begin_object().field("format", "oasolve-certificate").field("version", 1);
  json.field("runs", claim.family.runs).field("levels", claim.family.levels);
  if (claim.array) {
    json.field("scaled_gwp", pattern).field("array", *claim.array);
  } else {
    json.field("impossible_strength", strength).key("scaled_gwp").raw("null").key("array").raw("null");
  }
  return json.end_object().take() + '\n';
}

/// The step that rules out a strength by counting, or nothing.
std::string counting_step(const Family& family, int strength) {
  const char* method = family.runs % run_step(family.levels, strength) != 0 ? "divisibility"
                       : family.runs < rao_bound(family.levels, strength)   ? "rao"
                                                                            : nullptr;
  return method == nullptr ? "" : fmt::format("no-strength {} {}\n", strength, method);
}

/// The steps that rule out a strength without an enumeration, or nothing. They may rule out higher ones on the way.
std::string steps_against_strength(const Family& family, int strength, bool with_delsarte, WorkBudget& budget) {
  if (std::string step = counting_step(family, strength); !step.empty()) return step;
  if (!with_delsarte || strength == family.columns()) return "";
  const std::string higher = steps_against_strength(family, strength + 1, true, budget);
  const std::optional<MultiplierSteps> own = refute_rivals(family, strength, !higher.empty(), {}, budget);
  return !own ? "" : own->uses_exact_strength ? higher + own->text : own->text;
}

std::optional<std::string> steps_by_delsarte(const Family& family, int strength, const ScaledGwp& pattern,
                                             const Stop& stop) {
  // The bound itself tells quickly whether there is a proof to be found.
  const ScaledGwp bound = delsarte_bound(family.runs, family.levels, stop);
  stop.throw_if_requested();
  if (pattern.empty() ? oasolve::strength(bound) >= strength : bound != pattern) return std::nullopt;
  WorkBudget budget{stop, 2e10};
  try {
    if (pattern.empty()) {
      const std::string steps = steps_against_strength(family, strength, true, budget);
      return steps.empty() ? std::nullopt : std::optional(steps);
    }
    const std::string higher = steps_against_strength(family, strength + 1, true, budget);
    const std::optional<MultiplierSteps> own = refute_rivals(family, strength, !higher.empty(), pattern, budget);
    if (!own) return std::nullopt;
    return own->uses_exact_strength ? higher + own->text : own->text;
  } catch (const Stopped&) {
    stop.throw_if_requested();
    return std::nullopt;
  }
}

}  // namespace

std::string write_certificate(const CertifiedClaim& claim, bool only_enumeration, const CertificateOutput& output,
                              const Stop& stop) {
  const Family& family = claim.family;
  if (family.runs > 65'536 || family.columns() > 4'096) {
    throw NoCertificate("a certificate holds at most 65,536 runs and 4,096 columns");
  }
  const ScaledGwp pattern = claim.array ? scaled_gwp(*claim.array) : ScaledGwp();
  const int t = claim.array ? strength(pattern) : std::min(family.strength, family.columns());
  const std::string head = first_line(claim, pattern, t);
  const std::string counted = claim.array ? "" : counting_step(family, t);
  if (!counted.empty() || t == family.columns()) {
    output.write(head + counted + "end\n");
    return "bound";
  }

  double types = 1;
  for (const LevelGroup& group : level_groups(family.levels)) types *= group.columns + 1;
  if (types > max_certified_types) {
    throw NoCertificate(fmt::format("this size has more than {} types of word", max_certified_types));
  }
  const bool short_columns = family.runs <= 64 && family.columns() <= 64 && std::ranges::max(family.levels) <= 36;
  if (!only_enumeration || !short_columns) {
    if (const std::optional<std::string> steps = steps_by_delsarte(family, t, pattern, stop)) {
      output.write(head + *steps + "end\n");
      return "delsarte";
    }
  }
  if (!short_columns) {
    throw NoCertificate(
        "the proof needs more than Delsarte's bound, and an enumeration is certified only up to 64 runs, 64 columns "
        "and "
        "36 levels");
  }
  output.write(head + (claim.array ? "enumeration\n" : fmt::format("no-strength {} enumeration\n", t)));
  write_tree(TreeRules(family, t, pattern), output, stop);
  output.write("end\n");
  return "enumeration";
}

}  // namespace oasolve

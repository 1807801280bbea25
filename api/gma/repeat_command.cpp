#include "api/gma/repeat_command.hpp"

#include <fmt/format.h>

#include "catalog/catalog.hpp"
#include "oa/text/shell_text.hpp"
#include "optimum/evidence/evidence.hpp"
#include "optimum/plan.hpp"
#include "optimum/routes/search_scope.hpp"

namespace oasolve {
namespace {

std::string size_flags(const Family& family) {
  std::string text = fmt::format(" -N {}", family.runs);
  if (!family.two_level()) {
    text += " -s " + levels_text(std::span(family.levels).first(family.mixed() ? family.columns() : 1));
  }
  if (family.strength != 2) text += fmt::format(" -t {}", family.strength);
  if (!family.mixed()) text += fmt::format(" -k {}", family.columns());
  return text;
}

std::string source_flags(const ArraySource& source) {
  std::string text;
  const auto add = [&](std::string_view flag, std::string_view value) {
    text += fmt::format(" --{}{}{}", flag, value.size() > 1 && value[0] == '-' ? '=' : ' ', shell_word(value));
  };
  const auto choose = [&](std::string_view flag, auto value, std::initializer_list<const char*> words) {
    add(flag, words.begin()[static_cast<int>(value)]);
  };
  for (const std::string& file : source.files) add("from", file);
  if (!source.arrays.empty()) add("from", "-");
  if (source.files.empty()) return text;
  const ReadOptions& options = source.options;
  if (!options.select.empty()) add("select", options.select);
  if (!options.encoding.empty()) add("encoding", options.encoding);
  if (options.format) choose("input-format", *options.format, {"oa", "json", "table"});
  if (const auto mark = options.separator) {
    add("separator", *mark == '\0' ? "none" : *mark == '\t' ? "tab" : std::string(1, *mark));
  }
  if (options.header) choose("header", *options.header, {"no", "yes"});
  if (options.blank_lines) choose("blank-lines", *options.blank_lines, {"split", "ignore"});
  if (options.skip_lines > 0) add("skip-lines", std::to_string(options.skip_lines));
  if (options.hadamard != HadamardAs::all_arrays) choose("hadamard", options.hadamard, {"first", "all", "matrix"});
  return options.transpose ? text + " --transpose" : text;
}

/// The flags that repeat each kind of evidence.
struct ProofFlags {
  const Family& family;
  const Optimum& best;
  const GmaRequest& request;

  [[nodiscard]] bool proved() const { return best.status == Optimum::Status::proved; }

  std::string operator()(const CountingBound&) const { return " --no-catalog --route delsarte"; }

  std::string operator()(const DelsarteBound&) const {
    if (!proved()) return " --no-catalog --route delsarte";
    const bool from_catalog = !request.no_catalog && !catalog_entries(family.runs).empty();
    std::string text = from_catalog ? "" : " --no-catalog";
    // On any other route the array may have come late, and only the automatic one searches for as long as it takes.
    if (request.route == ProofRoute::delsarte) text += " --route delsarte";
    if (request.seed != 1) text += fmt::format(" --seed {}", request.seed);
    return text + source_flags(request.from);
  }

  std::string operator()(const ProjectionProof&) const { return " --no-catalog --route projections"; }

  std::string operator()(const EnumerationProof& proof) const {
    const ScaledGwp entries = proved() ? SearchScope(in_proof_order(family), best.pattern).at_most() : proof.at_most;
    return " --no-catalog --at-most " + entries_text(entries);
  }

  std::string operator()(const CatalogProof& proof) const {
    if (proof.route == ProofRoute::delsarte) return proved() ? " --route delsarte" : (*this)(DelsarteBound());
    if (proof.route == ProofRoute::projections) return (*this)(ProjectionProof());
    if (best.status == Optimum::Status::none) return " --no-catalog";
    EnumerationProof just_below{.at_most = best.lower_bound};
    just_below.at_most.back() -= 1;
    return (*this)(just_below);
  }
};

}  // namespace

std::string repeat_command(const Family& family, const Optimum& best, const GmaRequest& request) {
  if (!best.proof || only_cited(*best.proof)) return {};
  std::string command = "oasolve gma" + size_flags(family);
  for (const std::string& text : request.constraint) command += " --constraint " + shell_word(text);
  return command + std::visit(ProofFlags{family, best, request}, *best.proof);
}

}  // namespace oasolve

#include "search/store/manifest.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "search/store/fingerprint.hpp"
#include "symmetry/nauty.hpp"

namespace oasolve {
namespace {

/// Each thing that must agree, as a message names it.
using Traits = std::vector<std::string>;

Traits request_traits(const Manifest& manifest) {
  const Family& family = manifest.family;
  std::vector<std::string> constraints = manifest.constraints;
  std::sort(constraints.begin(), constraints.end());
  std::string settings;
  for (const auto& [name, value] : manifest.settings) settings += fmt::format(" {}={}", name, value);
  const std::optional<ListDigest>& from = manifest.from;
  return {fmt::format("{} runs", family.runs),
          fmt::format("strength {}", family.strength),
          "levels " + levels_text(std::span(family.levels).first(family.mixed() ? family.levels.size() : 1)),
          family.open_ended ? "every number of columns" : fmt::format("up to {} columns", family.columns()),
          settings.empty() ? "plain settings" : "the settings" + settings,
          fmt::format("the constraints {}", fmt::join(constraints, " and ")),
          manifest.audit ? "an audit" : "a search without an audit",
          from ? fmt::format("a start from {} classes with {} columns (hash {:016x})", from->classes, from->columns,
                             from->hash)
               : "a start from the full factorial",
          fmt::format("all classes from {} columns on", manifest.first_columns()),
          manifest.part.whole() ? "the whole search" : "part " + manifest.part.text(),
          fmt::format("`criterion={}`", manifest.criterion.name()),
          fmt::format("`keep={}`", manifest.keep.text())};
}

Traits rule_traits(const Manifest& manifest) {
  return {"nauty " + manifest.nauty_version, fmt::format("deletion rule {}", manifest.deletion_rule),
          fmt::format("split rule {}", manifest.split_rule),
          fmt::format("rule fingerprint {:016x}", manifest.fingerprint())};
}

std::optional<std::string> difference(const Traits& found, const Traits& wanted) {
  const auto [one, other] = std::mismatch(found.begin(), found.end(), wanted.begin());
  if (one == found.end()) return std::nullopt;
  return fmt::format("{}, not {}", *one, *other);
}

}  // namespace

ListDigest::ListDigest(int column_count, std::span<const Array> arrays)
    : columns(column_count), classes(arrays.size()) {
  for (const Array& array : arrays) hash += hash_words(array.packed());
}

Manifest::Manifest(const EnumerationRequest& request, std::string version)
    : family(request.problem.family()),
      audit(request.audit),
      least_columns(request.least_columns),
      criterion(request.criterion),
      oasolve_version(std::move(version)),
      nauty_version(oasolve::nauty_version()) {
  for (const auto& constraint : request.problem.constraints()) constraints.push_back(constraint->name());
}

std::uint64_t Manifest::fingerprint() const { return stored_fingerprint ? *stored_fingerprint : rule_fingerprint(); }

Manifest Manifest::for_part(Part other) const {
  Manifest copy = *this;
  copy.part = other;
  return copy;
}

std::optional<std::string> request_difference(const Manifest& found, const Manifest& wanted) {
  return difference(request_traits(found), request_traits(wanted));
}

std::optional<std::string> rule_difference(const Manifest& found, const Manifest& wanted) {
  return difference(rule_traits(found), rule_traits(wanted));
}

}  // namespace oasolve

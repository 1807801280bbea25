#include "catalog/verify.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "catalog/format.hpp"
#include "oa/check/checker.hpp"
#include "oa/regular_fraction.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

using Size = std::pair<int, std::vector<int>>;

struct Stored {
  std::string_view file;
  std::string name;
  CatalogEntry entry;
};

void check_figures(const CatalogEntry& entry) {
  const check::Rows rows = entry.array.rows();
  const std::vector<int>& levels = entry.array.levels();
  const ScaledGwp pattern = check::scaled_gwp(rows, levels);
  const auto [found, stored] = std::mismatch(pattern.begin(), pattern.end(), entry.pattern.begin());
  if (found != pattern.end()) {
    refuse("the array has N²A{} = {}, and the entry says {}", found - pattern.begin() + 1, found->get_str(),
           stored->get_str());
  }
  const int t = strength(entry.pattern);
  if (!check::has_strength(rows, levels, t) || check::has_strength(rows, levels, t + 1)) {
    refuse("the array does not have the strength {} that its pattern shows", t);
  }
}

void check_claims(const CatalogEntry& entry) {
  const ScaledGwp& bound = entry.lower_bound;
  if (entry.classes && !entry.proved) refuse("it counts the GMA classes, but is not proved");
  if (entry.certified && !entry.proved) refuse("it is certified, but not proved");
  if (entry.proved && !bound.empty()) refuse("it is proved, and so needs no lower bound");
  if (bound.size() > entry.pattern.size()) refuse("the lower bound has more entries than the pattern");
  if (bound > entry.pattern) refuse("the lower bound is above the array's own pattern");
}

void check_fraction(const RegularFraction& fraction) {
  if (const std::optional<std::string> fault = fault_in_words(fraction)) refuse("{}", *fault);
}

/// No entry may be beaten by a wider one less a column. If the loser is proved, its proof is wrong.
void check_against_wider(const Stored& wider, const std::map<Size, Stored>& all, std::vector<std::string>& faults) {
  const Array& array = wider.entry.array;
  const Stored* beaten = nullptr;
  for (int column = 0; column < array.columns(); ++column) {
    const Array projection = array.without(column);
    const auto narrower = all.find({array.runs(), projection.levels()});
    if (narrower == all.end() || &narrower->second == beaten) continue;
    if (scaled_gwp(projection) >= narrower->second.entry.pattern) continue;
    beaten = &narrower->second;
    faults.push_back(fmt::format("{}: {}: the entry for {} has a lower pattern without its column {}", beaten->file,
                                 beaten->name, wider.name, column + 1));
  }
}

}  // namespace

CatalogVerdict verify_entries(std::span<const CatalogText> files, const Stop* stop) {
  CatalogVerdict verdict;
  std::map<Size, Stored> sound;
  std::set<std::string> fractions;
  for (const CatalogText& file : files) {
    for (const EntryText& text : entries_of(file)) {
      if (stop != nullptr) stop->throw_if_requested();
      ++(holds_fractions(file) ? verdict.fractions : verdict.entries);
      const std::string name = entry_name(text.runs, text.levels);
      try {
        if (holds_fractions(file)) {
          check_fraction(read_fraction(text).fraction);
          if (!fractions.insert(name).second) refuse("there is a regular fraction of this size already");
          continue;
        }
        const CatalogEntry entry = read_entry(text);
        check_figures(entry);
        check_claims(entry);
        const auto [first, is_new] =
            sound.try_emplace({text.runs, entry.array.levels()}, Stored{file.name, name, entry});
        if (!is_new) refuse("{} has an entry of this size already", first->second.file);
      } catch (const InputError& fault) {
        verdict.faults.push_back(fmt::format("{}: {}: {}", file.name, name, fault.what()));
      }
    }
  }
  for (const auto& [size, stored] : sound) {
    if (stop != nullptr) stop->throw_if_requested();
    check_against_wider(stored, sound, verdict.faults);
  }
  return verdict;
}

}  // namespace oasolve

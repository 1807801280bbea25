#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "search/enumerate/part.hpp"
#include "search/store/keep.hpp"

namespace oasolve {

/// Identifies the list that a search went on from.
struct ListDigest {
  int columns = 0;
  std::uint64_t classes = 0;
  std::uint64_t hash = 0;  ///< Of the arrays entry for entry, in any order.

  ListDigest() = default;
  ListDigest(int column_count, std::span<const Array> arrays);
};

/// All that decides the answer of a store, and which of its parts finds which class. The threads and the way in
/// which columns are found decide neither, so they may change from one start to the next.
struct Manifest {
  /// Of the files. A store with a higher one is refused, and every lower one is read.
  static constexpr int max_format = 2;

  Family family;
  std::vector<std::string> constraints;  ///< Their names, in the order in which their work is counted.
  bool audit = false;
  int least_columns = 0;
  Keep keep = {.all = true};
  std::optional<ListDigest> from;
  Part part;
  Criterion criterion;  ///< For the best classes.
  /// Whatever else a command fixes for all starts and all parts, by name.
  std::map<std::string, std::string> settings;

  std::string oasolve_version;  ///< Only for the record.
  std::string nauty_version;
  int deletion_rule = DeletionRule::version;
  int split_rule = PartAssignment::version;
  /// Of those rules, in a manifest that was read. Otherwise they are this build's, which is not asked until need be.
  std::optional<std::uint64_t> stored_fingerprint;

  Manifest() = default;

  /// For the whole search from the full factorial, by this build.
  Manifest(const EnumerationRequest& request, std::string version);

  /// The first number of columns that is searched, and the first for which all classes are.
  [[nodiscard]] int first_searched() const { return (from ? from->columns : family.strength) + 1; }
  [[nodiscard]] int first_columns() const { return std::max(first_searched(), least_columns); }

  /// The lowest that will do. A program that knows only format 1 would take the best classes for those of least GWP.
  [[nodiscard]] int format() const { return criterion.is_gwp() ? 1 : 2; }

  [[nodiscard]] std::uint64_t fingerprint() const;
  [[nodiscard]] Manifest for_part(Part other) const;
};

/// The first way in which the requests differ, such as "20 runs, not 24".
std::optional<std::string> request_difference(const Manifest& found, const Manifest& wanted);

/// The same for the rules that shape the tree. They matter as long as work of the two is to be put together.
std::optional<std::string> rule_difference(const Manifest& found, const Manifest& wanted);

}  // namespace oasolve

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "oasolve/statistics.hpp"

namespace oasolve {

/// The best array that is known for some runs and levels, at any strength, and what is known about it.
struct CatalogEntry {
  Array array;  ///< Its columns come by falling number of levels.
  ScaledGwp pattern;
  bool proved = false;  ///< No array of its size has a lower pattern.
  bool weak_gma_proved = false;
  std::optional<std::uint64_t> classes;  ///< With that pattern, if it is proved and they have been counted.

  std::string by;                    ///< Who proved it, or who found the array.
  std::string how;                   ///< The route, in a sentence.
  std::vector<std::string> assumes;  ///< What the proof takes from the literature.
  std::string command;               ///< Repeats the work.
  std::string confirmed;             ///< A second route or an audit; empty if it rests on one run.
  std::string cost;                  ///< What the proof took, or what one would take.
  /// If it is not proved: no array's first entries are lexicographically below these.
  ScaledGwp lower_bound;
  /// Of the proof or the lower bound: "delsarte", "projections" or "enumeration". Empty if there is only a citation.
  std::string route;
  bool certified = false;  ///< oasolve-check has accepted a certificate for it.
};

}  // namespace oasolve

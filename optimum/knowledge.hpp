#pragma once

#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "oasolve/family.hpp"
#include "oasolve/statistics.hpp"

namespace oasolve {

/// Why a lower bound holds.
struct Proof {
  std::string route;  ///< One word.
  std::string how;    ///< A phrase.
  std::vector<std::string> assumes = {};
  ScaledGwp at_most = {};  ///< What a directed enumeration started from.
};

/// What is known about the best array of one size.
struct GmaAnswer {
  enum class Status { proved, best_known, none };

  Status status = Status::best_known;
  std::optional<Array> array = {};
  ScaledGwp pattern = {};
  std::optional<std::uint64_t> classes = {};  ///< Of the GMA arrays, once all are known.
  ScaledGwp lower_bound = {};                 ///< No pattern begins with less.
  Proof proof = {};                           ///< Of the lower bound.

  /// The lower bound agrees with the pattern up to its first entry that is not zero.
  [[nodiscard]] bool weak_gma_proved() const;
};

/// The best array so far and the highest lower bound so far. Every route only adds to these two, and the status follows
/// from them alone: GMA is proved when they meet, and no array exists when the bound rules the strength out.
/// Any thread may call any member.
class Knowledge {
 public:
  explicit Knowledge(Family family) : family_(std::move(family)) {}

  [[nodiscard]] const Family& family() const { return family_; }

  /// Takes an array that has the family's size and strength, with its columns in any order, if it is better.
  void offer(const Array& array);

  /// No array with these runs and levels, of any strength, has a pattern that begins with less.
  void raise(ScaledGwp lower_bound, Proof proof);

  /// The array has GMA, with this many classes if they were counted. It may be too weak for the family.
  void prove(const Array& array, std::optional<std::uint64_t> classes, const Proof& proof);

  /// Throws CheckError if an array lies below the bound.
  [[nodiscard]] GmaAnswer answer() const;

  [[nodiscard]] bool settled() const { return answer().status != GmaAnswer::Status::best_known; }

 private:
  const Family family_;
  mutable std::mutex mutex_;
  GmaAnswer known_;
};

}  // namespace oasolve

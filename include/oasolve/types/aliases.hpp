#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace oasolve {

/// A main effect or an interaction. With two levels it is the product of its columns, where the first level is -1 and
/// the second is +1.
struct SignedEffect {
  std::vector<int> columns = {};  ///< Rising, from 0.
  bool negative = false;
};

/// Which effects can be mistaken for each other.
struct Aliases {
  struct Generator {
    int column = 0;
    SignedEffect product = {};  ///< Of columns that have no generator.
  };

  /// The other main effects and the two-factor interactions that one main effect is most aliased with.
  struct Largest {
    struct Entry {
      SignedEffect effect = {};  ///< Never negative.
      double aliasing = 0;       ///< As EffectAliasing measures it.
    };
    std::vector<Entry> entries = {};  ///< Up to three, falling. None if the main effect is clear.
    std::int64_t more_as_large = 0;   ///< How many others are as large as the last of them.
  };

  /// The array is one or more copies of a regular two-level fraction, or of a two-level full factorial.
  bool regular = false;
  int columns = 0;  ///< `chains` and `largest` cover the first so many columns. More would have taken too long.

  std::vector<Generator> generators = {};
  /// The words that equal 1, shortest first. With more than 10 generators, only the word of each generator.
  std::vector<SignedEffect> defining_relation = {};
  /// The main effects and two-factor interactions that equal each other, in lists of at least two.
  std::vector<std::vector<SignedEffect>> chains = {};

  std::vector<Largest> largest = {};  ///< For each main effect, if the array is not regular.
};

/// "AB" or "-AB" if all names are single letters, and otherwise "Speed:Feed".
std::string effect_text(const SignedEffect& effect, std::span<const std::string> names);

}  // namespace oasolve

#pragma once

#include <optional>

#include "design/spec.hpp"

namespace oasolve {

/// A regular two-level design. Each factor is a point of GF(2)^m, held in the bits of a number, and an interaction is
/// the sum of its factors. Blocks and whole plots are subspaces: an effect is constant within them if it lies there,
/// and is balanced within them if not.
struct Fraction {
  int runs = 0;
  std::vector<int> points = {};
  std::vector<int> negative = {};  ///< The factors whose levels are swapped.
  std::vector<int> blocks = {};    ///< A basis.
  std::vector<int> plots = {};     ///< A basis. It spans the blocks too.
};

Design design_of(const Fraction& fraction, DesignSource source, const Stop& stop);

/// A main effect or another two-factor interaction that equals this one. Empty if it is clear.
std::vector<int> alias_of(const Fraction& fraction, Interaction interaction);

/// Gives it the blocks and whole plots that are asked for, with few interactions confounded. False if a short search
/// finds none.
bool divide_fraction(Fraction& fraction, const DesignSpec& spec, const Restrictions& restrictions);

/// From texts such as "D=AB" and "E=-AC". Throws InputError unless they give each factor a column of its own.
Fraction fraction_from_generators(std::span<const std::string> generators, std::span<const std::string> names);

}  // namespace oasolve

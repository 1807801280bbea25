#pragma once

#include "oa/construct/planner/planner.hpp"

/// The rules of the composer. Each has a file, which begins with its proof. Hedayat, Sloane and Stufken, Orthogonal
/// Arrays (1999), describe the classical ones in their chapters 5 to 9.
namespace oasolve::rules {

// At any strength.
void factorial(Planner& planner, const ArraySize& size, Recipes& found);
void two_level(Planner& planner, const ArraySize& size, Recipes& found);
void products(Planner& planner, const ArraySize& size, Recipes& found);
void linear(Planner& planner, const ArraySize& size, Recipes& found);
void ingredients(Planner& planner, const ArraySize& size, Recipes& found);
void concatenation(Planner& planner, const ArraySize& size, Recipes& found);

// At strength 2.
void slicing(Planner& planner, const ArraySize& size, Recipes& found);
void doubling(Planner& planner, const ArraySize& size, Recipes& found);
void latin_squares(Planner& planner, const ArraySize& size, Recipes& found);
void spreads(Planner& planner, const ArraySize& size, Recipes& found);
void merging(Planner& planner, const ArraySize& size, Recipes& found);
void nesting(Planner& planner, const ArraySize& size, Recipes& found);
void splitting(Planner& planner, const ArraySize& size, Recipes& found);
void completion(Planner& planner, const ArraySize& size, Recipes& found);
void pairing(Planner& planner, const ArraySize& size, Recipes& found);
void weaving(Planner& planner, const ArraySize& size, Recipes& found);
void stacking(Planner& planner, const ArraySize& size, Recipes& found);

// At strength 3 and more.
void mirroring(Planner& planner, const ArraySize& size, Recipes& found);
void diagonals(Planner& planner, const ArraySize& size, Recipes& found);
void four_level_triple(Planner& planner, const ArraySize& size, Recipes& found);
void ternary_caps(Planner& planner, const ArraySize& size, Recipes& found);

}  // namespace oasolve::rules

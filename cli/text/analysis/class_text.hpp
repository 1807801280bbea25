#pragma once

#include "oasolve/api/classify.hpp"

namespace oasolve::cli {

/// The counts, or for two arrays whether they are isomorphic, and how.
void print_classes(const ClassifyAnswer& answer);

/// The class of every array, as CSV.
void print_members(const ClassifyAnswer& answer);

}  // namespace oasolve::cli

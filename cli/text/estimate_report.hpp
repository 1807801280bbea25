#pragma once

#include "cli/options/enumeration_plan.hpp"

namespace oasolve::cli {

/// Does what --estimate asks for, and prints the answer.
Status print_estimate(std::string_view command, const EnumerationPlan& plan, const Arguments& arguments);

}  // namespace oasolve::cli

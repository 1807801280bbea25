#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "oasolve/types/factor.hpp"

namespace oasolve {

/// Factors called A, B, ... or, past 26, X1, X2, ..., with the labels 1 to s; or -1 and 1 for two levels if `signs`.
std::vector<NamedFactor> default_factors(std::span<const int> levels, bool signs);

/// The labels in a list such as `low,high` or `1,5;2,5`. Semicolons separate them if there are any. So do bars, unless
/// there are commas too and some piece between bars is a word without one, as in `A|B,A|C`.
std::vector<std::string> labels_in(std::string_view list);

/// From "Speed=low,high". Throws InputError as factor_with() does.
NamedFactor parse_factor(std::string_view text);

/// A single small number in place of the labels is the number of levels. Throws InputError, with the way out, unless
/// the name and the labels would be read back from a sheet as they are.
NamedFactor factor_with(std::string name, std::vector<std::string> labels);

/// Throws InputError if two have one name, or there are too many.
void require_distinct_names(std::span<const NamedFactor> factors);

std::vector<std::string> names_of(std::span<const NamedFactor> factors);

/// Throws InputError unless each is fit to head a new column beside those that are taken.
void require_response_names(std::span<const std::string> responses, std::vector<std::string> taken);

/// The label halfway between the two. Throws InputError unless the factor has just two levels, which are numbers.
std::string center_label(const NamedFactor& factor);

/// The first label that R or pandas would read as a missing value.
std::optional<std::string> label_read_as_missing(std::span<const NamedFactor> factors);

}  // namespace oasolve

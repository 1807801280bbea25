#pragma once

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

/// Factors and their products, as a request spells them. All throw InputError, which names the request's `field`.
namespace oasolve {

using Interaction = std::pair<int, int>;  ///< The first is the lower.

/// The place of the name among them.
int factor_called(std::string_view name, std::span<const std::string> names, std::string_view field);

/// Rising, and each once.
std::vector<int> factors_called(std::span<const std::string> wanted, std::span<const std::string> names,
                                std::string_view field);

/// The factors of "A:B", "A*B" or "AB", in that order.
std::vector<int> factors_in_product(std::string_view text, std::span<const std::string> names, std::string_view field);

/// Each text is a product of two factors, or "A:*" for all those of A. The result is rising, and has each once.
std::vector<Interaction> interactions_called(std::span<const std::string> texts, std::span<const std::string> names,
                                             std::string_view field);

}  // namespace oasolve

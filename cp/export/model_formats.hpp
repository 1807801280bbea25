#pragma once

#include <string>
#include <string_view>

#include "cp/export/linear_model.hpp"

namespace oasolve {

/// A file format for linear models. All call the variables x1, x2, ..., as OPB demands, and declare them in that order.
struct ModelFormat {
  std::string_view name;  ///< Also the suffix of its files.

  /// `comments` are single lines, for the top of the file.
  std::string (*text)(const LinearModel& model, std::span<const std::string> comments);
};

inline constexpr std::string_view model_format_names = "lp|mps|opb|fzn";

/// Null if no format has that name.
const ModelFormat* find_model_format(std::string_view name);

}  // namespace oasolve

#pragma once

#include <string_view>
#include <vector>

namespace oasolve::io {

/// The pieces between commas, as they stand. Empty ones count, so there is always at least one.
inline std::vector<std::string_view> comma_list(std::string_view text) {
  std::vector<std::string_view> pieces;
  for (std::size_t start = 0; start <= text.size(); start += pieces.back().size() + 1) {
    pieces.push_back(text.substr(start, text.find(',', start) - start));
  }
  return pieces;
}

}  // namespace oasolve::io

#pragma once

#include <span>
#include <string_view>

namespace oasolve {

/// The content of a catalog file, and what messages call it.
struct CatalogText {
  std::string_view name;
  std::string_view text;
};

/// The files of catalog/data, which embed.cmake puts into the program.
std::span<const CatalogText> built_in_catalog();

}  // namespace oasolve

#pragma once

#include <string_view>

#include "oa/construct/planner/recipe.hpp"

/// The arrays and difference schemes that no rule derives quickly. They are built in from the files in data/, whose
/// format docs/internals/composer.md describes. Tests check them; nothing here does.
namespace oasolve {

struct StoredEntry {
  enum class Kind {
    array,
    scheme,  ///< Its runs are its rows.
    code     ///< A linear array, of which only the runs 1, p, p², ... are written.
  };

  Kind kind;
  ArraySize size;
  std::string_view command;  ///< That found it.
  std::vector<std::string_view> columns;

  [[nodiscard]] Array array() const;
};

/// Throws CheckError, with the entry's name, if the text is not in the format.
std::vector<StoredEntry> read_ingredients(std::string_view text);

const std::vector<StoredEntry>& stored_entries();

/// The widest, or null.
const StoredEntry* stored_scheme(int rows, int levels);

/// The arrays and codes with so many runs, and those that shortening a stronger one gives.
std::vector<Ingredient> stored_ingredients(int runs);

/// The files, one after the other.
std::string_view built_in_ingredients();

}  // namespace oasolve

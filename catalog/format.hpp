#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "catalog/built_in.hpp"
#include "catalog/catalog.hpp"

/// The text of the catalog, as docs/reference/catalog.md describes it. Whatever cannot be read throws InputError.
namespace oasolve {

/// One entry that has been found in its file and not yet read.
struct EntryText {
  int runs = 0;
  std::string_view levels;  ///< As the file spells them: "3^7,2".
  std::string_view body;    ///< The lines after that one.
};

/// Whether it is a file of regular fractions, and not of arrays.
bool holds_fractions(const CatalogText& file);

/// The runs of a file's entries. Only its head is read.
int runs_of(const CatalogText& file);

std::vector<EntryText> entries_of(const CatalogText& file);

/// The figures are taken on trust: verify_catalog() recomputes them.
CatalogEntry read_entry(const EntryText& text);
StoredFraction read_fraction(const EntryText& text);

/// "18 runs, levels 3^7,2"
std::string entry_name(int runs, std::string_view levels);

}  // namespace oasolve

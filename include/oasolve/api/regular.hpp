#pragma once

#include "oasolve/api/files.hpp"
#include "oasolve/types/regular_fraction.hpp"

/// Regular two-level fractions of low aberration, with 4 to 4,096 runs and up to 1,000 columns.
namespace oasolve {

/// A beam search on one thread, for each number of columns up to `columns`. The same request gives the same answer.
struct SearchRegularRequest {
  int runs = 0;
  int columns = 0;  ///< By default 64, or the runs less 1 if that is fewer.
  int width = 200;  ///< The fractions kept for each number of columns. The time grows in proportion.
  std::uint64_t seed = 1;
  ArrayTarget output = {};  ///< Gets the array with the most columns.
};

/// The best fractions that search_regular() has found, which are built into the library.
struct CatalogRegularRequest {
  int runs = 0;
  int columns = 0;          ///< By default, every number that is stored.
  ArrayTarget output = {};  ///< It needs `columns`.
};

struct RegularAnswer {
  int runs = 0;
  int columns = 0;
  std::optional<SearchRegularRequest> search = {};  ///< The request, if the answer is that of a search.
  std::vector<RegularFraction> fractions = {};      ///< By rising columns. Their words are checked.
  Ending ending = {};                               ///< A search that ends early gives the best so far.
};

RegularAnswer search_regular(const SearchRegularRequest& request, const Control& control = {});

/// Throws InputError, with the way out, for a size that is not stored; and Stopped.
RegularAnswer regular_from_catalog(const CatalogRegularRequest& request, const Control& control = {});

std::string to_json(const RegularAnswer& answer);

}  // namespace oasolve

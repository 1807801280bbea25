#pragma once

#include "oasolve/api/files.hpp"
#include "oasolve/api/options.hpp"
#include "oasolve/family.hpp"
#include "oasolve/types/catalog_entry.hpp"
#include "oasolve/types/figures.hpp"

/// The best arrays that are known, built into the library.
namespace oasolve {

/// What is left out lets every entry pass.
struct CatalogListRequest {
  enum class Status { proved, best_known };

  Size size = {};  ///< The levels may come in any order. An entry has at least the strength.
  std::optional<Status> status = {};
};

struct CatalogListAnswer {
  CatalogListRequest request = {};
  std::vector<CatalogEntry> entries = {};  ///< By rising runs, as they are stored. verify_catalog() checks them.
};

CatalogListAnswer list_catalog(const CatalogListRequest& request, const Control& control = {});

struct CatalogGetRequest {
  Size size = {};
  ArrayTarget output = {};
};

struct CatalogGetAnswer {
  Family family = {};
  CatalogEntry entry = {};  ///< Its columns are in the order of the request's levels, and its pattern is checked.
  std::optional<Resolution> resolution = {};  ///< The generalized one. Left out where it would take long.
};

/// Throws InputError, with the sizes that would serve, if no entry has the size and the strength.
CatalogGetAnswer get_from_catalog(const CatalogGetRequest& request, const Control& control = {});

struct CatalogVerifyRequest {
  std::vector<std::string> files = {};  ///< Catalog files, or folders of them. By default, the built-in ones.
};

struct CatalogVerifyAnswer {
  std::vector<std::string> files = {};
  int entries_checked = 0;
  std::vector<std::string> faults = {};  ///< Each names its file and its entry.
  int fractions_checked = 0;
};

/// Recomputes every figure with the independent checker, and compares the entries with each other. It repeats no proof.
/// Throws InputError for a file that is no catalog, and Stopped.
CatalogVerifyAnswer verify_catalog(const CatalogVerifyRequest& request, const Control& control = {});

std::string to_json(const CatalogListAnswer& answer);
std::string to_json(const CatalogGetAnswer& answer);
std::string to_json(const CatalogVerifyAnswer& answer);

}  // namespace oasolve

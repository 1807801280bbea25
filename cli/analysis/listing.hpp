#pragma once

#include <memory>
#include <string>
#include <vector>

#include "cli/analysis/analysis.hpp"

namespace oasolve::cli {

/// Prints the figures of many arrays as they come.
class Listing {
 public:
  virtual ~Listing() = default;
  virtual void add(const Analysis& analysis) = 0;
  virtual void finish(bool complete) = 0;
};

std::unique_ptr<Listing> table_listing(CostlySet figures, bool with_files);

/// Every line has room for the pattern of `max_columns` columns.
std::unique_ptr<Listing> csv_listing(int max_columns);

std::unique_ptr<Listing> json_listing(const std::vector<std::string>& files, const std::string& sort);

}  // namespace oasolve::cli

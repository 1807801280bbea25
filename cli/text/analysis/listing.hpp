#pragma once

#include <memory>

#include "oasolve/api/analyze.hpp"

namespace oasolve::cli {

/// Prints the figures of arrays as they come.
class Listing {
 public:
  virtual ~Listing() = default;
  /// Gets the figures of the next array while some are still missing.
  virtual void preview(const AnalyzeAnswer& /*so_far*/, const ArrayFigures& /*figures*/) {}
  virtual void add(const AnalyzeAnswer& so_far, const ArrayFigures& figures) = 0;
  virtual void finish(const AnalyzeAnswer& answer) = 0;
};

/// A page for one array, and a table for several.
std::unique_ptr<Listing> text_listing();
std::unique_ptr<Listing> csv_listing();
std::unique_ptr<Listing> json_listing();
std::unique_ptr<Listing> latex_listing();

}  // namespace oasolve::cli

#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "oasolve/api/files.hpp"
#include "oasolve/types/aliases.hpp"
#include "oasolve/types/figures.hpp"

namespace oasolve {

/// What one array can estimate, and how it compares with the best of its size.
struct EffectsReport {
  struct CatalogComparison {
    ScaledGwp pattern;
    bool proved = false;
    bool weak_gma_proved = false;
    std::optional<int> first_difference = {};  ///< The order, from 1, at which the two patterns part.
    bool beaten = false;                       ///< The array is better than the catalog's.
  };

  ArrayRecord record = {};  ///< Blocks are a last column, named Block.
  std::optional<int> block_column = {};
  ScaledGwp pattern = {};  ///< Of the factors alone.
  EffectAliasing aliasing = {};
  Estimability estimability = {};
  std::optional<CatalogComparison> catalog = {};
  Aliases aliases = {};  ///< Of the factors alone.
};

/// It allows for the record's blocks. Throws InputError, and Stopped.
EffectsReport report_effects(ArrayRecord record, const Control& control = {});

struct AnalyzeAnswer;

struct AnalyzeRequest {
  /// Gets the figures of one array. All arrays have been read by then, so the answer has its counts.
  using Visitor = std::function<void(const AnalyzeAnswer& so_far, const ArrayFigures& figures)>;

  ArraySource source = {};
  /// The best array comes first by this criterion, such as "gwp", "A4" or "resolution". In a list such as
  /// "gwp,d-efficiency", each key breaks the ties of those before it. Without it the arrays go by the keys of `pareto`;
  /// or by "gwp", if `reverse`, `top` or `tally` is given; or else they keep their order.
  std::optional<std::string> sort = {};
  bool reverse = false;
  std::optional<std::int64_t> top = {};  ///< Only the first so many are listed.
  /// The costly figures to wait for, and no others. By default each is computed if that takes a few seconds at most.
  std::optional<std::vector<CostlyFigure>> figures = {};
  int j_orders = 2;          ///< The orders of J to count, after the strength.
  ArrayTarget output = {};   ///< Gets the arrays that are listed.
  bool report = false;       ///< Whether to report on the effects of the first of them.
  bool output_only = false;  ///< The arrays go to `output` without any figures.

  Visitor visit = {};       ///< Takes the place of AnalyzeAnswer::arrays, so that a long list needs no memory.
  Visitor on_partial = {};  ///< Gets an array's figures so far, before each costly one is begun.

  /// Two or more keys, as in `sort`. An array is listed only if no other is as good by all of them and better by one.
  std::optional<std::string> pareto = {};
  /// Of the arrays that tie, only the first is listed, with their number. It gets only the costly figures asked for.
  bool tally = false;
  std::optional<int> projection_columns = {};  ///< The capacity is wanted, for projections up to so many columns.
  bool try_others = false;  ///< Beside `figures`, each other is computed if that takes a few seconds at most.
  bool compact = false;     ///< Of several arrays, the capacity and the word types are computed only if asked for.
};

/// Reads names of costly figures between commas, or "none", or "all". That waits for all but the capacity and the word
/// types, which can outgrow any wait and are only tried. Throws InputError.
void set_figures(AnalyzeRequest& request, std::string_view names);

struct AnalyzeAnswer {
  std::vector<std::string> files = {};  ///< These four repeat the request.
  std::optional<std::string> sort = {};
  std::optional<std::string> pareto = {};
  bool tally = false;
  std::vector<std::string> keys = {};  ///< The names of all that the arrays are chosen or ranked by.

  Ending ending = {};  ///< After an early one, the output is not written and there is no report.
  std::int64_t arrays_read = 0;
  int max_columns = 0;
  std::vector<CostlyFigure> figures = {};  ///< Those that were attempted,
  std::vector<CostlyFigure> awaited = {};  ///< and those among them that had no limit of time.
  /// The independent checker confirms the pattern of the first, unless that is very large.
  std::vector<ArrayFigures> arrays = {};
  std::optional<EffectsReport> report = {};
};

/// All arrays are read before the first is listed, so a fault late in a file throws InputError and nothing else
/// happens.
AnalyzeAnswer analyze(const AnalyzeRequest& request, const Control& control = {});

std::string to_json(const AnalyzeAnswer& answer);

/// One member of the list `arrays` of that JSON.
std::string to_json(const ArrayFigures& figures);

}  // namespace oasolve

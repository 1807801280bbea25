#pragma once

#include <stdexcept>

#include "oasolve/api/analyze.hpp"
#include "oasolve/api/files.hpp"
#include "oasolve/api/options.hpp"
#include "oasolve/statistics.hpp"
#include "oasolve/types/departure.hpp"
#include "oasolve/types/effects.hpp"
#include "oasolve/types/figures.hpp"
#include "oasolve/types/run_sheet.hpp"

namespace oasolve {

/// The factors are given either by name, in `factors` and `factor`, or by the levels and columns of `size`.
struct DesignRequest {
  std::vector<NamedFactor> factor = {};      ///< They follow those of the file.
  std::string factors = {};                  ///< A file with a table of factors. "-" is standard input.
  std::optional<FactorsIn> factors_in = {};  ///< Guessed by default.
  std::string encoding = {};                 ///< Of that file.
  Size size = {};  ///< Its runs do not count replicates and centre points. By default they are the fewest.
  std::optional<int> resolution = {};  ///< The strength plus 1.
  bool nearly = false;                 ///< Balance each factor, and come as near to orthogonal as possible.
  bool uneven = false;                 ///< With `nearly`: the counts of a factor's levels may differ by one.
  int min_residual_df = 0;             ///< Degrees of freedom to leave for the error.
  int blocks = 1;
  int replicates = 1;
  int center_points = 0;                   ///< In each block.
  std::optional<std::uint64_t> seed = {};  ///< Of the order of the runs. By default a new one.
  bool standard_order = false;
  bool no_catalog = false;
  ArrayTarget output = {};  ///< CSV (the default) and TSV hold the sheet; other formats and `visit` get its array.
  /// Seconds to search for a better array. By default the search does some two CPU-seconds of work, and repeats.
  std::optional<double> search_time = {};
  std::string criterion = {};  ///< What "best" means, by a name of AnalyzeRequest::sort. By default "gwp".

  bool regular = false;                      ///< A regular two-level fraction. The next two imply it.
  std::vector<std::string> generators = {};  ///< Such as "D=AB" or "Feed=-Speed:Tool".
  /// Interactions such as "A:B" that are aliased with no main effect, no other two-factor interaction and no blocks.
  /// "A:*" is all those of A.
  std::vector<std::string> clear = {};
  std::vector<std::string> hard_to_change = {};  ///< The factors that are constant within each whole plot.
  int whole_plots = 0;  ///< In each replicate. By default the fewest that leave a degree of freedom for their error.

  std::vector<std::string> response = {};  ///< The headings of empty columns.
  bool standard_order_column = false;
  std::optional<char> output_separator = {};  ///< By default a comma; a tab for TSV; a semicolon with `decimal_comma`.
  bool decimal_comma = false;
  bool report = false;  ///< Whether to report on the effects.
};

/// Another size for the same experiment.
struct DesignAlternative {
  int runs = 0;
  int strength = 0;  ///< 1 needs `nearly`, and 0 needs `uneven` too.
  std::int64_t residual_df = 0;
  ScaledGwp pattern = {};  ///< Empty if the array was not made.
};

struct DesignAnswer {
  /// With the levels of all factors, the strength, `nearly` and the seed filled in. Standard order has no seed.
  DesignRequest request;
  RunSheet sheet;
  ScaledGwp pattern;  ///< Of the sheet's array.
  int strength = 0;   ///< It may be above what was asked.
  DesignSource source = DesignSource::construction;
  std::string origin = {};  ///< The same as a phrase, which names the construction: "a Hadamard matrix".
  bool proved = false;      ///< No array with these runs and levels has less aberration.
  /// Every smaller size is proved impossible, or leaves too little for the error. 0 if that is not known, as with a
  /// `departure`.
  int min_open_runs = 0;
  int array_blocks = 1;  ///< Into how many blocks that proof, and the search, divided each replicate.
  int model_order = 1;   ///< The effects of up to so many factors are orthogonal to each other and to the blocks.
  std::int64_t residual_df = 0;             ///< What is left by the mean, those effects, the blocks and the curvature.
  std::optional<Departure> departure = {};  ///< Of the factors and then the blocks, if they are not orthogonal.
  BlockConfounding confounding = {};
  std::optional<std::string> label_read_as_missing = {};  ///< By R or pandas.

  /// Some of these may be left out if the time limit passes.
  std::optional<DesignAlternative> fewer_runs = {};  ///< The smallest size at hand that meets the request.
  std::optional<DesignAlternative> nearly = {};      ///< A far smaller size, where orthogonality is costly.
  std::optional<DesignAlternative> more_runs = {};   ///< The next size that is orthogonal and loses no strength.
  std::optional<DesignAlternative> stronger = {};    ///< The first size with a higher strength.

  /// How to have no main effect that is completely aliased with a two-factor interaction.
  struct Unaliased {
    int runs = 0;
    bool by_resolution = false;  ///< It takes the criterion "resolution".
  };
  std::optional<Resolution> resolution = {};  ///< The generalized one. Left out where it would take long.
  std::optional<Unaliased> unaliased = {};    ///< Only if this design has such a main effect.

  Aliases aliases = {};
  std::vector<SignedEffect> clear = {};  ///< The interactions that were asked to be.
  /// Whether all two-factor interactions are known to be orthogonal to the blocks.
  bool interactions_clear_of_blocks = true;
  int whole_plots = 0;             ///< In each replicate.
  std::int64_t whole_plot_df = 0;  ///< The part of `residual_df` that lies among the whole plots.
  /// The largest correlation of a linear effect with a linear-by-linear interaction, if numeric levels were ordered.
  std::optional<double> linear_aliasing = {};
  RModel model = {};
  /// If it was asked for. It is left out on a stop, or if it is not ready 0.8 seconds after the time limit.
  std::optional<EffectsReport> report = {};
};

/// No array was found, though one may exist. The message names sizes that work.
class DesignNotFound : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A run sheet. A search ends at the time limit if not before, and the best array at hand is used. Throws InputError,
/// also for a size that is proved impossible; DesignNotFound; and Stopped on request, or if the sheet is not ready half
/// a second after the time limit.
DesignAnswer make_design(const DesignRequest& request, const Control& control = {});

std::string to_json(const DesignAnswer& answer);

/// The sheet's array with the names and labels. With blocks it has every replicate, and the block of each run.
ArrayRecord record_of(const RunSheet& sheet);

}  // namespace oasolve

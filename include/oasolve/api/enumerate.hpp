#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "oasolve/api/files.hpp"
#include "oasolve/api/options.hpp"
#include "oasolve/family.hpp"
#include "oasolve/statistics.hpp"
#include "oasolve/types/estimate.hpp"
#include "oasolve/types/figures.hpp"
#include "oasolve/types/work.hpp"

namespace oasolve {

struct EnumerateRequest {
  Size size = {};
  int least_columns = 0;  ///< Count only from so many columns on, and skip smaller arrays that cannot grow that far.
  ConstraintOptions constraints = {};
  SolverOptions solver = {};
  ArraySource from = {};  ///< All classes with some number of columns, to go on from.
  bool audit = false;     ///< Count the labelled arrays in two ways.
  bool stats = false;

  /// Gets one array of each class once the search is complete, in an order that does not depend on the threads.
  ArrayTarget output = {};
  /// The classes to store or to output: "all", "best", or numbers of columns such as "best,7,9-11". By default all are
  /// stored, and the output gets those with `size.columns` columns if that is given.
  std::string keep = {};

  std::string out = {};  ///< Store the search in this folder, or go on with the one that is there.
  std::optional<double> checkpoint_seconds = {};  ///< The most work that a kill may lose. 60 by default.
  std::string part = {};                          ///< Such as "3/10": do only that share of the search.

  bool estimate = false;   ///< Only estimate the size of the search, for at most the time limit or a minute.
  std::uint64_t seed = 1;  ///< Of the estimate's sample.

  /// What "best" means, by names of AnalyzeRequest::sort. The GWP is the default, and breaks the ties of any other.
  std::string criterion = {};
};

/// What was found with one number of columns.
struct ClassCount {
  int columns = 0;
  std::uint64_t classes = 0;
  std::uint64_t best_classes = 0;  ///< Those that tie as the best. The next two are empty if there are none.
  ScaledGwp best_pattern = {};
  Array best_array = {};
  std::optional<std::int64_t> scaled_bound = {};  ///< The most that N²A_j may be, where a bound says that alone.
  BigInt labelled = 0;                            ///< In an audit: the labelled arrays of these classes,
  BigInt labelled_by_parents = 0;                 ///< and the same number as their parents give it.
  bool gma_proved = false;  ///< No array of this size, with or without the constraints, has a lower GWP.
  std::optional<ArrayFigures> best_figures = {};  ///< Those that a criterion other than "gwp" needs, of `best_array`.
};

struct EnumerateAnswer {
  Family family = {};
  std::vector<std::string> constraints = {};  ///< Their names, orthogonality first.
  int bound_order = 0;                        ///< The j of ClassCount::scaled_bound, or 0.
  bool audit = false;
  std::string keep = {};
  std::string part = {};  ///< Empty for a whole search.
  std::string criterion = "gwp";

  /// No class is missing, and none is better. This is never true of a part or of an estimate.
  bool complete = false;
  bool part_finished = false;
  Ending ending = {};  ///< It is early in a complete answer only if the output was not finished.
  /// By rising number of columns, up to the first that has no class or the last that was asked for.
  std::vector<ClassCount> results = {};
  /// The columns at which the two counts of a complete audit differ. The results are then wrong.
  std::optional<int> audit_failed_at = {};
  std::string assumes = {};                           ///< A sentence on what the answer takes on trust, if anything.
  std::vector<std::string> remarks = {};              ///< Sentences without which the results would be misread.
  std::optional<std::uint64_t> resumed_classes = {};  ///< Those that the store held at the start.
  std::optional<Estimate> estimate = {};  ///< If it was asked for. The results then say only which columns it has.

  Work work = {};                               ///< In all.
  std::optional<std::vector<Work>> stats = {};  ///< By the number of columns, if the request asked for it.
  SolverOptions solver = {};
};

/// Counts the isomorphism classes for each number of columns, and finds the best. Throws InputError; ResourceError if
/// the store cannot be opened; and Stopped if the stop comes while `from` is read.
EnumerateAnswer enumerate(const EnumerateRequest& request, const Control& control = {});

std::string to_json(const EnumerateAnswer& answer);

}  // namespace oasolve

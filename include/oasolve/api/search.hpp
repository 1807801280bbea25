#pragma once

#include "oasolve/api/files.hpp"
#include "oasolve/api/options.hpp"
#include "oasolve/types/heuristics.hpp"

/// Searches for good arrays, without proof. Each makes independent starts until it has made `starts`, or until the time
/// limit or the stop. With neither `starts` nor a time limit it takes 10 seconds. If it ends by its starts, the answer
/// depends only on their number and on the seed. Notes give the best patterns after 2, 4, 8, ... seconds.
namespace oasolve {

/// Grows arrays column by column, for each column count up to that of the size.
struct SearchForwardRequest {
  Size size = {};
  ConstraintOptions constraints = {};
  SolverOptions solver = {};  ///< `reuse` has no effect here.
  Growth growth = Growth::beam;
  std::uint64_t starts = 0;
  std::uint64_t seed = 1;
  ArrayTarget output = {};  ///< It stays as it was if nothing is found.
};

/// Looks for the best columns of larger arrays, for the one column count of the size or else for each.
struct SearchBackwardRequest {
  /// By default, those that the constructions give for the size. A Hadamard matrix stands for all its saturated arrays.
  ArraySource from = {.options = {.hadamard = HadamardAs::matrix}};
  Size size = {};  ///< With `from` the runs may be left out, and without levels any columns are taken.
  std::uint64_t starts = 0;
  std::uint64_t seed = 1;
  ArrayTarget output = {};  ///< It stays as it was if nothing is found.
};

/// The search of `design` and `gma`, for one size: it anneals whole arrays, and takes columns from the solver, the
/// constructions and the catalog. Its starts are short trials that build on each other. It also ends, after a moment
/// for ties, once its array meets Delsarte's bound or a proof in the catalog.
struct SearchExchangeRequest {
  Size size = {};
  ArraySource from = {};  ///< Arrays to start from, with the runs of the size and any columns.
  bool no_catalog = false;
  std::string criterion = {};  ///< What "best" means, by a name of AnalyzeRequest::sort. By default "gwp".
  std::uint64_t starts = 0;
  std::uint64_t seed = 1;
  ArrayTarget output = {};  ///< It stays as it was if nothing is found.
};

struct SearchAnswer {
  /// The request, with its defaults filled in.
  struct Request {
    std::string command = {};  ///< Such as "search forward".
    Size size = {};
    std::vector<std::string> from = {};
    std::vector<std::string> constraints = {};
    SolverOptions solver = {};
    std::optional<Growth> growth = {};
    std::uint64_t starts = 0;
    std::uint64_t seed = 1;
    std::optional<double> time_limit = {};
    std::string criterion = {};
  };

  Request request = {};
  std::vector<FoundArray> results = {};  ///< The best array for each column count that was reached, by rising count.
  std::uint64_t starts = 0;              ///< Those that ran to their end.
  double seconds = 0;
  Ending ending = {};
  bool met_lower_bound = false;  ///< The array has the least pattern of its size.
};

SearchAnswer search_forward(const SearchForwardRequest& request, const Control& control = {});
SearchAnswer search_backward(const SearchBackwardRequest& request, const Control& control = {});
SearchAnswer search_exchange(const SearchExchangeRequest& request, const Control& control = {});

std::string to_json(const SearchAnswer& answer);

}  // namespace oasolve

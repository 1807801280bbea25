#pragma once

#include <string_view>

#include "oasolve/api/files.hpp"
#include "oasolve/api/options.hpp"
#include "oasolve/types/symmetric.hpp"

namespace oasolve {

/// Looks for an orthogonal array that a group of run permutations maps to itself. It ends at the first array of the
/// size, after `starts`, or at the time limit or the stop. With neither `starts` nor a time limit it takes up to 10
/// seconds. The array depends on the seed, and not on the threads.
struct SearchSymmetricRequest {
  struct Range {
    int min = 1;
    int max = 1;
  };

  Size size = {};  ///< Without a number of columns, the search returns the widest array that it meets.
  /// Generators of a group of at most 1,024 elements, each as the image of every run, counted from 0.
  /// By default the search draws its own groups.
  std::vector<std::vector<int>> group = {};
  std::optional<Range> group_order = {};  ///< Of the groups that it draws.
  /// The array must be a developed difference scheme, which has runs / levels rows.
  bool difference_scheme = false;
  OrbitMethod orbits = OrbitMethod::both;
  /// The orbits of a drawn group may hold more columns than the size. This keeps them in the array.
  bool whole_orbits = false;
  std::uint64_t starts = 0;
  std::uint64_t seed = 1;
  ArrayTarget output = {};  ///< It stays as it was if nothing is found.
};

struct SearchSymmetricAnswer {
  struct Result {
    Array array = {};
    Array spare_columns = {};  ///< Those that complete the orbits. The group counts them after the array's columns.
    PrescribedGroup group = {};
    std::uint64_t start = 0;  ///< The start that found it, from 0.
    /// The rows of the difference scheme, if one was asked for. Row i, plus each level in turn, gives the runs from
    /// i·levels on.
    std::vector<std::vector<int>> scheme = {};
    /// The orders of the cyclic factors of the scheme's group. A level has one digit for each, the first one lowest.
    std::vector<int> level_group = {};
  };

  SearchSymmetricRequest request = {};  ///< With its defaults filled in.
  std::optional<double> time_limit = {};
  std::optional<Result> result = {};  ///< That there is none does not show that no such array exists.
  Array closest = {};                 ///< Without a result, the most of the columns that one array had.
  std::uint64_t starts = 0;           ///< Those that ran to their end. So many are enough to repeat a result.
  double seconds = 0;
  Ending ending = {};
};

SearchSymmetricAnswer search_symmetric(const SearchSymmetricRequest& request, const Control& control = {});

std::string to_json(const SearchSymmetricAnswer& answer);

/// Reads cycles of runs, counted from 1, such as "(1,2,3)(4,5)". Returns the image of every run, counted from 0.
/// Throws InputError.
std::vector<int> parse_cycles(std::string_view text, int runs);

/// The other way round. The identity is "()".
std::string cycles_text(const std::vector<int>& images);

}  // namespace oasolve

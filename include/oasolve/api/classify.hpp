#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "oasolve/api/files.hpp"
#include "oasolve/isomorphism.hpp"

namespace oasolve {

struct ClassifyRequest {
  ArraySource source = {};  ///< Whole Hadamard matrices are sorted by Hadamard equivalence.
  ArrayTarget output = {};  ///< Gets the first array of each class.
  /// "isomorphism", as by default, or "od" for two-level arrays: with a column of ones before each, runs and columns
  /// may be permuted and negated.
  std::string equivalence = {};
};

struct ClassifyAnswer {
  static constexpr std::size_t max_examples = 40;

  struct File {
    std::string name;
    std::int64_t arrays = 0;
    std::int64_t classes = 0;
    std::int64_t new_classes = 0;  ///< Those in no earlier file.
  };

  struct Example {
    int runs = 0;
    std::vector<int> levels;
    std::string origin;
  };

  /// Of exactly two arrays.
  struct Comparison {
    ArrayRecord first;
    ArrayRecord second;
    bool isomorphic = false;
    /// From the first to the second, checked entry for entry. Hadamard matrices get none.
    std::optional<Relabelling> isomorphism = {};
    /// For OD-equivalent arrays that are not isomorphic. `isomorphism` then starts from the first array with all its
    /// other columns multiplied by this one, where level 0 is +1.
    std::optional<int> multiplied_by = {};
  };

  std::vector<std::string> paths = {};  ///< Repeats the request.
  bool od = false;                      ///< The classes are those of OD-equivalence.

  /// After an early one, the counts are those of the arrays classified so far, and the output is not written.
  Ending ending = {};
  std::vector<File> files = {};  ///< The arrays in memory count as one more.
  /// For each array. Classes count from 1, in the order in which they first come.
  std::vector<std::int64_t> class_of = {};
  std::vector<std::int64_t> class_sizes = {};  ///< The arrays in each.
  std::vector<Example> examples = {};          ///< The first array of each of the first `max_examples` classes.
  bool hadamard_matrices = false;              ///< Some arrays were whole Hadamard matrices,
  bool arrays_from_matrices = false;           ///< and some were saturated arrays taken from one.
  std::optional<Comparison> comparison = {};
};

/// Memory grows with the classes, and by one number for each array. Throws InputError.
ClassifyAnswer classify(const ClassifyRequest& request, const Control& control = {});

std::string to_json(const ClassifyAnswer& answer);

}  // namespace oasolve

#pragma once

#include "oasolve/api/design.hpp"

namespace oasolve {

/// It asks for either `fold_over` or `add_factor`.
struct AugmentRequest {
  std::string sheet = {};  ///< A table with a header, in a text file or a workbook. "-" is standard input.
  std::vector<std::vector<std::string>> cells = {};  ///< The header and the rows, in place of a file.
  std::string select = {};                           ///< The factors, as in ReadOptions. By default they are guessed.
  std::string encoding = {};

  bool fold_over = false;                    ///< Repeat the runs in new blocks, with the order of the levels reversed.
  std::vector<std::string> on = {};          ///< The factors to reverse. By default all.
  std::vector<NamedFactor> add_factor = {};  ///< Each in turn gets the column of least aberration.

  std::optional<std::uint64_t> seed = {};  ///< Of the order of the new runs. By default a new one.
  bool standard_order = false;             ///< The new runs come in the order of the old ones.
  std::vector<std::string> response = {};  ///< The headings of further empty columns.
  /// By default a tab for a `.tsv` file, a semicolon if the sheet has those or decimal commas, and otherwise a comma.
  std::optional<char> output_separator = {};
  bool decimal_comma = false;
  std::string output = {};  ///< The file for the new sheet, which cannot be the old one. "-" is standard output.
  bool report = false;      ///< Whether to report on the effects.
};

struct AugmentAnswer {
  AugmentRequest request;  ///< Without `cells`. It has a seed exactly if new runs are in random order.
  std::vector<std::vector<std::string>> sheet = {};  ///< The header, the old rows, and any new ones.
  int new_runs = 0;                                  ///< With centre points.
  int whole_plots = 0;
  ArrayRecord record = {};  ///< The factors and blocks of the new sheet, without centre points.
  ScaledGwp pattern = {};
  int strength = 0;
  int old_strength = 0;
  std::optional<Resolution> resolution = {};  ///< The generalized one. Left out where it would take long.
  Aliases aliases = {};
  BlockConfounding confounding = {};

  bool proved = false;                  ///< One factor was added, and no other column for it has less aberration.
  bool has_responses = false;           ///< Some were filled in already.
  bool only_repeats = false;            ///< The fold-over has no run that the sheet did not have.
  std::optional<int> better_fold = {};  ///< In that case, a factor whose reversal alone gives new runs.
  RModel model = {};
  std::optional<EffectsReport> report = {};  ///< As in DesignAnswer.
};

/// A follow-up sheet. It keeps the old rows in their order, with all their cells. Throws InputError, also if it is
/// proved that an orthogonal sheet has no room for the factor; DesignNotFound if no room was found; and Stopped.
AugmentAnswer augment(const AugmentRequest& request, const Control& control = {});

std::string to_json(const AugmentAnswer& answer);

}  // namespace oasolve

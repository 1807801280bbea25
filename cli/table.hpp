#pragma once

#include <string>
#include <vector>

#include "oa/statistics.hpp"

namespace oasolve::cli {

/// Text in aligned columns, under a header.
class Table {
 public:
  enum class Align { left, right };
  struct Heading {
    std::string text;
    Align align = Align::right;
  };

  explicit Table(std::vector<Heading> headings);

  /// A row may be shorter than the header.
  void add(std::vector<std::string> row) { rows_.push_back(std::move(row)); }

  [[nodiscard]] std::string text() const;

 private:
  std::vector<Align> aligns_;
  std::vector<std::vector<std::string>> rows_;
};

/// A_j in decimals, from N²A_j.
std::string gwp_entry_text(const BigInt& scaled, int runs);

/// The entries from A_first on, such as "0.5, 13.75, 2"; after `most` of them an ellipsis stands for the rest.
std::string gwp_text(const ScaledGwp& pattern, int runs, int first = 1, int most = 1 << 30);

/// "A3.. = 2, 1.5, 0": at most so many entries, from the first that is not zero.
std::string pattern_text(const ScaledGwp& pattern, int runs, int most);

}  // namespace oasolve::cli

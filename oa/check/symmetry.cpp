#include "oa/check/symmetry.hpp"

#include <map>
#include <set>

namespace oasolve::check {

bool maps_to_themselves(const Rows& rows, const std::vector<int>& columns, const std::vector<int>& images) {
  // With each level named for the first run that has it, columns that differ only in those names are equal.
  const auto named_columns = [&](bool permuted) {
    std::multiset<std::vector<int>> all;
    for (const int column : columns) {
      std::map<int, int> first_run;
      std::vector<int> entries(rows.size());
      for (int run = 0; run < std::ssize(rows); ++run) {
        entries[run] = first_run.try_emplace(rows.at(permuted ? images.at(run) : run).at(column), run).first->second;
      }
      all.insert(entries);
    }
    return all;
  };
  return std::set(images.begin(), images.end()).size() == rows.size() && named_columns(true) == named_columns(false);
}

Rows developed(const Rows& scheme, const std::vector<int>& factors) {
  int levels = 1;
  for (const int factor : factors) levels *= factor;
  Rows rows;
  for (const std::vector<int>& row : scheme) {
    for (int shift = 0; shift < levels; ++shift) {
      for (int& entry : rows.emplace_back(row)) {
        int sum = 0;
        int place = 1;
        for (const int factor : factors) {
          sum += (entry / place + shift / place) % factor * place;
          place *= factor;
        }
        entry = sum;
      }
    }
  }
  return rows;
}

}  // namespace oasolve::check

#include "design/spec.hpp"

#include "oa/statistics/pair_counts.hpp"

namespace oasolve {

ScaledGwp pattern_of(const Array& array, const Stop& stop) { return pair_statistics(array, &stop).pattern; }

Design Design::of(const Array& array, int blocks, DesignSource source, const Stop& stop) {
  Design design{array, {}, source};
  if (blocks > 1) {
    design.blocks = array.entries(array.columns() - 1);
    design.array.remove_last();
  }
  design.pattern = pattern_of(design.array, stop);
  return design;
}

Array Design::with_blocks() const {
  Array all = array;
  if (!blocks.empty()) all.append_entries(*std::max_element(blocks.begin(), blocks.end()) + 1, blocks);
  return all;
}

}  // namespace oasolve

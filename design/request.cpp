#include "design/request.hpp"

namespace oasolve {

Design Design::of(const Array& array, int blocks, Origin origin) {
  Design design{array, {}, origin};
  if (blocks > 1) {
    design.blocks = array.entries(array.columns() - 1);
    design.array.remove_last();
  }
  design.pattern = scaled_gwp(design.array);
  return design;
}

Array Design::with_blocks() const {
  Array all = array;
  if (!blocks.empty()) all.append_entries(*std::max_element(blocks.begin(), blocks.end()) + 1, blocks);
  return all;
}

}  // namespace oasolve

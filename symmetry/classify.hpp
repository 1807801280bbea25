#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>

#include "symmetry/array_symmetry.hpp"

namespace oasolve {

/// Sorts arrays of any sizes into isomorphism classes. It keeps one whole canonical form for each class, never a hash.
class Classifier {
 public:
  struct Membership {
    std::int64_t number = 0;  ///< Classes count from 0, in the order in which they first come.
    bool first = false;
  };

  /// Throws Stopped on request, and then has not counted the array.
  Membership add(const Array& array, const Stop* stop = nullptr) { return add_form(canonical_form(array, stop)); }

  /// For an array in canonical form.
  Membership add_form(const Array& form);

  [[nodiscard]] std::int64_t classes() const { return static_cast<std::int64_t>(numbers_.size()); }

 private:
  std::unordered_map<std::string, std::int64_t> numbers_;
};

}  // namespace oasolve

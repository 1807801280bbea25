#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "oa/family.hpp"
#include "propagators/constraint.hpp"

namespace oasolve {

/// The constraints that can be asked for by name. It is a plain value: copy the standard one and add your own.
class Registry {
 public:
  struct Entry {
    std::string name;
    std::string value;  ///< What help calls the text after "="; empty if there is none.
    std::string help;
    /// Throws InputError if the constraint cannot serve the family, or cannot read the value.
    std::function<std::shared_ptr<const Constraint>(const Family& family, std::string_view value)> make;
  };

  /// With the constraints that oasolve ships.
  static Registry standard();

  /// An entry with the same name is replaced.
  void add(Entry entry);

  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

  /// From "name" or "name=value". Throws InputError.
  [[nodiscard]] std::shared_ptr<const Constraint> make(const Family& family, std::string_view text) const;

  /// All of them, with orthogonality first whether or not it is named.
  [[nodiscard]] Constraints make_all(const Family& family, const std::vector<std::string>& texts) const;

 private:
  std::vector<Entry> entries_;
};

}  // namespace oasolve

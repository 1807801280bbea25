#pragma once

#include "cli/options/array_output.hpp"
#include "search/store/class_spool.hpp"
#include "search/store/store.hpp"

namespace oasolve::cli {

/// The classes of an enumeration on their way to the file of -o: those that --keep names, or else the ones with the
/// columns of -k, or else all.
class ClassOutput {
 public:
  ClassOutput(const Arguments& arguments, const Manifest& manifest);

  [[nodiscard]] const ArrayOutput& file() const { return file_; }
  [[nodiscard]] const Keep& keep() const { return keep_; }

  /// Lets the hooks pass classes on as they are found, if any are wanted.
  void listen_to(EnumerationHooks& hooks);

  /// Takes them from a run instead.
  void take_from(const Store& run);

  /// Given the tally of the complete search.
  void commit(const Tally& tally);

 private:
  ArrayOutput file_;
  Keep keep_;
  ClassSpool spool_;
};

}  // namespace oasolve::cli

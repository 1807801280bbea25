#pragma once

#include "api/framework/files.hpp"
#include "oasolve/api/design.hpp"

namespace oasolve {

/// The `output` of a design. Make it before long work starts, so that a bad path fails at once.
class SheetSink {
 public:
  SheetSink(const DesignRequest& request, const Call& call);

  void write(const RunSheet& sheet);

 private:
  const Call& call_;
  std::string path_;  ///< Empty unless it takes the whole sheet.
  char separator_ = ',';
  std::optional<ArraySink> arrays_;
};

}  // namespace oasolve

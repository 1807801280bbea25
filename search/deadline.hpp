#pragma once

#include "oa/stop.hpp"
#include "search/ticker.hpp"

namespace oasolve {

/// A stop that is requested after some time, or once the outer one is.
class Deadline {
 public:
  Deadline(double seconds, const Stop& outer) : stop_(&outer), ticker_(seconds, [this] { stop_.request(); }) {}

  [[nodiscard]] const Stop& stop() const { return stop_; }

 private:
  Stop stop_;
  Ticker ticker_;
};

}  // namespace oasolve

#pragma once

#include <string>

#include "job.hpp"
#include "keywords.hpp"
#include "oasolve/api/control.hpp"

namespace oasolve::python {

struct Reply {
  std::string json;
  Ending ending = {};
};

/// Makes the request from the keywords, and calls the library. `name` is that of the Python function.
Reply run_command(const std::string& name, Keywords keywords, Job& job);

}  // namespace oasolve::python

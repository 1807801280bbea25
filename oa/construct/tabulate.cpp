#include "oa/construct/tabulate.hpp"

#include "oasolve/error.hpp"

namespace oasolve {

void require_constructible(double runs, double columns) {
  if (runs > max_constructed_runs || runs * columns > max_constructed_entries) {
    refuse(
        "constructions go up to {} runs and {} entries, and this one has {:.6g} runs and {:.6g} columns; ask for less",
        max_constructed_runs, max_constructed_entries, runs, columns);
  }
}

}  // namespace oasolve

#pragma once

#include <string>

namespace oasolve {

/// For a refusal's way out: the nearest numbers below and above `number`, from 1 to `most`, that work: "24 or 28".
template <typename Works>
std::string nearest_that_work(int number, int most, Works&& works) {
  int below = number > most ? most : number - 1;
  while (below >= 1 && !works(below)) --below;
  int above = number < 1 ? 1 : number + 1;
  while (above <= most && !works(above)) ++above;
  if (below < 1) return above <= most ? std::to_string(above) : "";
  return std::to_string(below) + (above <= most ? " or " + std::to_string(above) : "");
}

}  // namespace oasolve

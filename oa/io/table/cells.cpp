#include "oa/io/table/cells.hpp"

#include "oa/text/spelling.hpp"

namespace oasolve::io {
namespace {

Cell cell_of(const std::string& text) {
  const auto only = [&](const char* characters) { return text.find_first_not_of(characters) == std::string::npos; };
  const bool packed = text.size() > 1 && (only("0123456789") || only("+-"));
  return {text, number_in(text), packed};
}

}  // namespace

Cells::Cells(const Reading& reading) : reading_(reading), cells_(1) {
  for (char c = 1; c < minus_one; ++c) cells_.push_back(cell_of({c}));
  cells_.push_back(cell_of("-1"));
}

CellId Cells::look_up(std::string_view text) {
  constexpr std::size_t max_cells = 2'000'000;
  constexpr std::size_t max_megabytes = 64;
  const auto [place, is_new] = ids_.try_emplace(std::string(text), static_cast<CellId>(cells_.size()));
  if (!is_new) return place->second;
  bytes_ += text.size();
  if (ids_.size() > max_cells || bytes_ >> 20 >= max_megabytes) {
    reading_.fail(0, "the different entries of a file are limited to {} and {} MiB", max_cells, max_megabytes);
  }
  cells_.push_back(cell_of(place->first));
  return place->second;
}

}  // namespace oasolve::io

#include "tests/support/reference.hpp"

#include <sstream>

#include "tests/support/files.hpp"

namespace oasolve::test {
namespace {

std::vector<std::string> split(const std::string& text, char separator) {
  std::istringstream stream(text);
  std::vector<std::string> parts;
  for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
  return parts;
}

}  // namespace

std::vector<std::vector<std::string>> reference_table(std::string_view name) {
  std::vector<std::vector<std::string>> rows;
  for (const std::string& line : split(read_file(project_file(name)), '\n')) {
    if (std::isdigit(line[0]) != 0) rows.push_back(split(line, '\t'));
  }
  return rows;
}

std::vector<ReferenceSeries> reference_series() {
  std::vector<ReferenceSeries> all;
  for (const auto& row : reference_table("tests/data/counts.tsv")) {
    all.push_back({std::stoi(row[0]), row[1], std::stoi(row[2]), row[3], {}});
    for (const std::string& count : split(row[4], ',')) all.back().classes.push_back(std::stol(count));
  }
  return all;
}

std::optional<std::vector<BigInt>> reference_gma(int runs, int columns, const std::string& levels) {
  static const auto table = reference_table("tests/data/gma.tsv");
  for (const auto& row : table) {
    if (std::stoi(row[0]) != runs || std::stoi(row[1]) != columns || row[2] != levels) continue;
    std::vector<BigInt> pattern;
    for (const std::string& entry : split(row[5], ',')) pattern.emplace_back(entry, 10);
    return pattern;
  }
  return std::nullopt;
}

}  // namespace oasolve::test

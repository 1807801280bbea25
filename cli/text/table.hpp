#pragma once

#include <string>
#include <vector>

namespace oasolve::cli {

/// Text in aligned columns, under a header.
class Table {
 public:
  enum class Align { left, right };
  struct Heading {
    std::string text;
    Align align = Align::right;
  };

  explicit Table(std::vector<Heading> headings);

  /// A row may be shorter than the header.
  void add(std::vector<std::string> row) { rows_.push_back(std::move(row)); }

  [[nodiscard]] std::string text() const;

 private:
  std::vector<Align> aligns_;
  std::vector<std::vector<std::string>> rows_;
};

}  // namespace oasolve::cli

#pragma once

#include <string>
#include <vector>

#include "cli/framework/command.hpp"
#include "oasolve/api/analyze.hpp"
#include "oasolve/types/run_sheet.hpp"

namespace oasolve::cli {

namespace option {

inline constexpr Option report{
    .name = "--report", .value = "FILE.html", .help = "Write a page with the sheet, the aliasing and the GWP"};

}  // namespace option

/// What a command has to show. All of it is plain text, which the page escapes.
struct Page {
  std::string title;
  EffectsReport report;  ///< Of the array, without centre points.
  /// Sentences that stand at the top, such as the status and the seed.
  std::vector<std::string> notes = {};
  /// The header, then the runs. The first cell of each is the run's number. If it is empty the array is the sheet.
  std::vector<std::vector<std::string>> sheet = {};
  RModel model = {};  ///< It ends the page, unless it is empty.
};

/// The whole document.
std::string html_of(const Page& page);

/// Where the page of --report goes. Make it before long work starts: a bad path fails at once.
class PageOutput {
 public:
  explicit PageOutput(const Arguments& arguments);

  [[nodiscard]] bool wanted() const { return !path_.empty(); }

  /// Replaces the file whole or not at all, and says so on standard error. Without --report it does nothing.
  void write(const Page& page) const;

 private:
  std::string path_;
};

}  // namespace oasolve::cli

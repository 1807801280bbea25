#pragma once

#include "api/framework/files.hpp"
#include "oasolve/api/design.hpp"

namespace oasolve {

/// What was asked for, or else a semicolon with decimal commas, or else the usual one. Throws InputError.
char sheet_separator(std::optional<char> given, bool decimal_comma, char usual);

/// Replaces the file, and says so in a note.
void write_sheet_text(const std::string& path, std::string text, const Call& call);

/// A search may use up the time limit, so the report gets most of the second that a call may take beyond it.
/// Make it as the call starts.
class ReportTime {
 public:
  explicit ReportTime(const Control& control)
      : stop_(control.stop, control.time_limit ? std::optional(*control.time_limit + 0.8) : std::nullopt) {}

  /// Nothing once that time has passed, or on a stop.
  [[nodiscard]] std::optional<EffectsReport> report_on(ArrayRecord record) const;

 private:
  Stop stop_;
};

/// The `output` of a design. Make it before long work starts, so that a bad path fails at once.
class SheetSink {
 public:
  SheetSink(const DesignRequest& request, const Call& call);

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] char separator() const { return separator_; }

  void write(const RunSheet& sheet);

 private:
  const Call& call_;
  std::string path_;  ///< Empty unless it takes the whole sheet.
  char separator_ = ',';
  std::optional<ArraySink> arrays_;
};

}  // namespace oasolve

#include "cli/design/sheet_output.hpp"

#include <algorithm>
#include <filesystem>

#include "cli/framework/terminal.hpp"
#include "cli/options/options.hpp"
#include "oa/io/files/gzip.hpp"
#include "oa/io/spelling.hpp"
#include "oasolve/error.hpp"

namespace oasolve::cli {

SheetOutput::SheetOutput(const Arguments& arguments, const DesignOrder& order)
    : path_(arguments.has(option::output) ? arguments.text(option::output)
            : arguments.has(option::json) ? ""
                                          : "-") {
  if (path_.empty() && !arguments.has(option::output) && !arguments.has(option::format)) return;
  const std::optional<Format> format = arguments.has(option::format) ? format_named(arguments.text(option::format))
                                       : std::filesystem::path(path_).has_extension() ? format_of_path(path_)
                                                                                      : Format::csv;
  if (!format) refuse("the suffix of {} names no format; use .csv, which any spreadsheet opens", path_);
  if (path_.empty() || (format != Format::csv && format != Format::tsv)) {
    array_.emplace(arguments, OtherSizes::refuse, path_);
    if (order.request.blocks > 1 || order.sheet.replicates > 1 || order.sheet.center_points > 0) {
      refuse("only CSV and TSV hold blocks, replicates and centre points; give -o a name that ends in .csv");
    }
    return;
  }
  separator_ = format == Format::csv ? ',' : '\t';
  if (ReplacedFile::check(path_).standard_output && arguments.has(option::json)) {
    refuse("--json and the sheet cannot both go to standard output; give -o a file");
  }
  std::error_code unknown;
  if (std::filesystem::equivalent(path_, order.factor_path, unknown)) {
    refuse("the sheet would replace the table of factors in {}; give -o another name", path_);
  }
}

void SheetOutput::write(const Sheet& sheet, const ArrayRecord& record) {
  if (array_) {
    array_->add(record);
    return array_->commit();
  }
  if (path_.empty()) return;
  const ReplacedFile::Place place = ReplacedFile::check(path_);
  std::string text = sheet.text(separator_);
  // Without the byte-order mark, Excel reads UTF-8 as another encoding.
  const bool ascii = std::all_of(text.begin(), text.end(), [](unsigned char byte) { return byte < 0x80; });
  if (!ascii && !place.folder.empty()) text.insert(0, "\xEF\xBB\xBF");
  replace_file(path_, io::lower_case(path_).ends_with(".gz") ? io::Gzip().compress(text, true) : text);
  if (!place.standard_output) note("wrote the sheet to {}", path_);
}

}  // namespace oasolve::cli

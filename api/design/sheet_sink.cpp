#include "api/design/sheet_sink.hpp"

#include <algorithm>
#include <filesystem>

#include "oa/io/files/gzip.hpp"
#include "oa/io/reading/reading.hpp"
#include "oa/text/spelling.hpp"
#include "oasolve/error.hpp"

namespace oasolve {

char sheet_separator(std::optional<char> given, bool decimal_comma, char usual) {
  if (!given) return decimal_comma && usual == ',' ? ';' : usual;
  if (std::string_view(",;|\t").find(*given) == std::string_view::npos) {
    refuse("`output_separator` takes a comma, ';', '|' or a tab, not {}", io::excerpt({&*given, 1}));
  }
  if (decimal_comma && given == ',') refuse("with `decimal_comma`, commas cannot also part the cells; use ';'");
  return *given;
}

void write_sheet_text(const std::string& path, std::string text, const Call& call) {
  const ReplacedFile::Place place = ReplacedFile::check(path);
  // Without the byte-order mark, Excel reads UTF-8 as another encoding.
  const bool ascii = std::all_of(text.begin(), text.end(), [](unsigned char byte) { return byte < 0x80; });
  if (!ascii && !place.folder.empty()) text.insert(0, "\xEF\xBB\xBF");
  replace_file(path, io::lower_case(path).ends_with(".gz") ? io::Gzip().compress(text, true) : text);
  if (!place.standard_output) call.note("wrote the sheet to {}", path);
}

std::optional<EffectsReport> ReportTime::report_on(ArrayRecord record) const {
  try {
    return report_effects(std::move(record), {.stop = &stop_});
  } catch (const Stopped&) {
    return std::nullopt;
  }
}

SheetSink::SheetSink(const DesignRequest& request, const Call& call) : call_(call) {
  ArrayTarget target = request.output;
  if (!target.path.empty() && !target.format) {
    target.format = std::filesystem::path(target.path).has_extension() ? format_of_path(target.path) : Format::csv;
    if (!target.format) refuse("the suffix of {} names no format; use .csv, which any spreadsheet opens", target.path);
  }
  if (!target.path.empty() && (target.format == Format::csv || target.format == Format::tsv)) {
    ReplacedFile::check(target.path);
    path_ = std::exchange(target.path, {});
    separator_ = std::exchange(target.format, std::nullopt) == Format::csv ? ',' : '\t';
  } else if (!target.path.empty() && (request.blocks > 1 || request.replicates > 1 || request.center_points > 0)) {
    refuse("only CSV and TSV hold blocks, replicates and centre points; give `output` a name that ends in .csv");
  } else if (!target.path.empty() &&
             (!request.hard_to_change.empty() || !request.response.empty() || request.standard_order_column ||
              request.output_separator || request.decimal_comma)) {
    refuse(
        "only CSV and TSV hold whole plots, further columns and other separators; give `output` a name that ends in "
        ".csv");
  }
  separator_ = sheet_separator(request.output_separator, request.decimal_comma, separator_);
  std::error_code unknown;
  if (std::filesystem::equivalent(request.output.path, request.factors, unknown)) {
    refuse("the sheet would replace the table of factors in {}; give `output` another name", request.factors);
  }
  arrays_.emplace(target, call);
}

void SheetSink::write(const RunSheet& sheet) {
  if (arrays_->wanted()) arrays_->add(record_of(sheet));
  arrays_->commit();
  if (!path_.empty()) write_sheet_text(path_, to_csv(sheet, separator_), call_);
}

}  // namespace oasolve

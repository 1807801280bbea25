#include "api/design/sheet_sink.hpp"

#include <algorithm>
#include <filesystem>

#include "oa/io/files/gzip.hpp"
#include "oa/text/spelling.hpp"
#include "oasolve/error.hpp"

namespace oasolve {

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
  }
  std::error_code unknown;
  if (std::filesystem::equivalent(request.output.path, request.factors, unknown)) {
    refuse("the sheet would replace the table of factors in {}; give `output` another name", request.factors);
  }
  arrays_.emplace(target, call);
}

void SheetSink::write(const RunSheet& sheet) {
  if (arrays_->wanted()) arrays_->add(record_of(sheet));
  arrays_->commit();
  if (path_.empty()) return;
  const ReplacedFile::Place place = ReplacedFile::check(path_);
  std::string text = to_csv(sheet, separator_);
  // Without the byte-order mark, Excel reads UTF-8 as another encoding.
  const bool ascii = std::all_of(text.begin(), text.end(), [](unsigned char byte) { return byte < 0x80; });
  if (!ascii && !place.folder.empty()) text.insert(0, "\xEF\xBB\xBF");
  replace_file(path_, io::lower_case(path_).ends_with(".gz") ? io::Gzip().compress(text, true) : text);
  if (!place.standard_output) call_.note("wrote the sheet to {}", path_);
}

}  // namespace oasolve

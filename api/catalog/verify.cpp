#include "catalog/verify.hpp"

#include <algorithm>
#include <deque>
#include <filesystem>

#include "api/framework/call.hpp"
#include "api/framework/report.hpp"
#include "oa/io/files/input_file.hpp"
#include "oasolve/api/catalog.hpp"
#include "oasolve/error.hpp"

namespace oasolve {
namespace {

constexpr std::size_t max_catalog_bytes = 64 << 20;

/// A folder stands for the .txt files in and below it.
std::vector<std::string> catalog_files_at(const std::string& path) {
  std::error_code error;
  if (!std::filesystem::is_directory(path, error)) return {path};
  std::vector<std::string> files;
  for (const auto& item : std::filesystem::recursive_directory_iterator(path, error)) {
    if (item.path().extension() == ".txt") files.push_back(item.path());
  }
  if (error) refuse("cannot read the folder {}: {}", path, error.message());
  if (files.empty()) refuse("the folder {} has no .txt files; the catalog's own are in catalog/data", path);
  std::sort(files.begin(), files.end());
  return files;
}

}  // namespace

CatalogVerifyAnswer verify_catalog(const CatalogVerifyRequest& request, const Control& control) {
  const Call call(control);
  std::deque<std::string> held;  // What `texts` points to.
  std::vector<CatalogText> texts;
  for (const std::string& path : request.files) {
    for (const std::string& file : catalog_files_at(path)) {
      texts.push_back(
          {held.emplace_back(file), held.emplace_back(io::read_whole(file, max_catalog_bytes, &call.stop()))});
    }
  }
  CatalogVerdict verdict = verify_entries(request.files.empty() ? built_in_catalog() : texts, &call.stop());
  if (verdict.entries + verdict.fractions == 0)
    refuse("the files hold no entry; each begins with a line 'entry LEVELS'");
  return {request.files, verdict.entries, std::move(verdict.faults), verdict.fractions};
}

std::string to_json(const CatalogVerifyAnswer& answer) {
  JsonWriter json = begin_report("catalog verify");
  json.field("files", answer.files).end_object().field("entries_checked", answer.entries_checked);
  json.field("fractions_checked", answer.fractions_checked);
  return json.field("passed", answer.faults.empty()).field("faults", answer.faults).end_object().take();
}

}  // namespace oasolve

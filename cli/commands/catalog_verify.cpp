#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iostream>

#include "catalog/verify.hpp"
#include "cli/framework/commands.hpp"
#include "cli/framework/report.hpp"
#include "cli/framework/terminal.hpp"
#include "cli/options/options.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"

namespace oasolve::cli::catalog_verify_command {
namespace {

namespace fs = std::filesystem;

constexpr Option given{.name = "FILE",
                       .help = "Catalog files, or folders of them, to check instead of the built-in ones",
                       .repeatable = true};

/// A folder stands for its .txt files.
std::vector<std::string> files_at(const std::string& path) {
  std::error_code error;
  if (!fs::is_directory(path, error)) return {path};
  std::vector<std::string> files;
  for (const fs::directory_entry& item : fs::directory_iterator(path, error)) {
    if (item.path().extension() == ".txt") files.push_back(item.path());
  }
  if (error) refuse("cannot read the folder {}: {}", path, error.message());
  if (files.empty()) refuse("the folder {} has no .txt files; the catalog's own are in catalog/data", path);
  std::sort(files.begin(), files.end());
  return files;
}

std::string content_of(const std::string& path) {
  constexpr std::size_t max_megabytes = 64;
  std::ifstream file;
  if (path != "-") file.open(path, std::ios::binary);
  std::istream& stream = path == "-" ? std::cin : file;
  std::string content;
  std::string piece(1 << 16, '\0');
  while (stream.read(piece.data(), std::ssize(piece)).gcount() > 0) {
    content.append(piece, 0, stream.gcount());
    if (content.size() > max_megabytes << 20) refuse("{} is no catalog file: it passes {} MB", path, max_megabytes);
  }
  if (!stream.eof()) refuse("cannot read {}: {}", path, std::generic_category().message(errno));
  return content;
}

CatalogVerdict verify_paths(const std::vector<std::string>& paths) {
  std::vector<std::pair<std::string, std::string>> contents;
  for (const std::string& path : paths) {
    for (const std::string& file : files_at(path)) contents.emplace_back(file, content_of(file));
  }
  std::vector<CatalogText> texts;
  texts.reserve(contents.size());
  for (const auto& [name, content] : contents) texts.push_back({name, content});
  return verify_catalog(texts);
}

Status verify(const Arguments& arguments, const Registry& /*registry*/) {
  const std::vector<std::string> paths = arguments.texts(given);
  const CatalogVerdict verdict = paths.empty() ? verify_catalog(built_in_catalog()) : verify_paths(paths);
  if (verdict.entries == 0) refuse("the files hold no entry; each begins with a line 'entry LEVELS'");
  const std::size_t faults = verdict.faults.size();
  for (const std::string& fault : verdict.faults) print_note(fault);
  if (arguments.has(option::json)) {
    JsonWriter json = begin_report("catalog verify");
    json.field("files", paths).end_object();
    print_report(
        json.field("entries_checked", verdict.entries).field("passed", faults == 0).field("faults", verdict.faults));
  } else {
    fmt::print("{} checked: {}\n", counted(verdict.entries, "entry", "entries"),
               faults == 0 ? "all figures hold" : counted(faults, "fault"));
  }
  return faults == 0 ? Status::answered : Status::check_failed;
}

}  // namespace

Command command() {
  return {.name = "catalog verify",
          .summary = "Recompute every figure with the independent checker",
          .examples = "  oasolve catalog verify\n  oasolve catalog verify catalog/data",
          .options = {given, option::json},
          .run = verify};
}

}  // namespace oasolve::cli::catalog_verify_command

#include <algorithm>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <future>

#include <oasolve/oasolve.hpp>

using namespace oasolve;

namespace {

void expect(bool holds, const char* what) {
  if (!holds) throw std::runtime_error(what);
}

void find_a_gma_array() {
  const GmaAnswer answer = find_gma({.size = {.runs = 20, .columns = 8}, .no_catalog = true});
  expect(answer.best.status == Optimum::Status::proved, "GMA is proved");
  expect(answer.best.pattern[2] == 896, "the least A3 is 896/400");
  expect(answer.best.array && scaled_gwp(*answer.best.array) == answer.best.pattern, "the array has that pattern");
}

void make_a_sheet_and_analyze_its_file() {
  const DesignAnswer design = make_design(
      {.factor = {{"Speed", {"low", "high"}}, {"Tool", {"A", "B", "C"}}, {"Oil", {"no", "yes"}}}, .seed = 1});
  expect(design.sheet.rows.size() == 12, "the sheet has 12 runs");
  const std::string file = "library_user_sheet.csv";
  std::ofstream(file) << to_csv(design.sheet);
  const AnalyzeAnswer analysis = analyze({.source = {.files = {file}}});
  const std::vector<ArrayRecord> read = load_arrays({.files = {file}});
  std::filesystem::remove(file);
  expect(analysis.arrays.size() == 1 && analysis.arrays[0].pattern == design.pattern, "the file has the same pattern");
  expect(find_isomorphism(read.at(0).array, design.sheet.array).has_value(), "the file has the same array");
}

/// Other calls run from start to end while the long one is at work, and its stop is none of theirs.
void stop_a_long_enumeration() {
  Stop stop;
  std::promise<void> working;
  std::once_flag once;
  const Control control{.stop = &stop, .threads = 1, .on_progress = [&](const Progress&) {
                          std::call_once(once, [&] { working.set_value(); });
                        }};
  auto endless = std::async(std::launch::async, [&] { return enumerate({.size = {.runs = 36}}, control); });
  working.get_future().wait();
  auto counting = std::async(std::launch::async, [] { return enumerate({.size = {.runs = 20, .columns = 7}}); });
  auto proving = std::async(std::launch::async, find_a_gma_array);
  proving.wait();
  stop.request();
  proving.get();

  const EnumerateAnswer stopped = endless.get();
  expect(!stopped.complete && stopped.ending.cause == Ending::Cause::stop, "the long enumeration was stopped");
  const EnumerateAnswer counted = counting.get();
  expect(counted.complete && counted.results.back().classes == 474, "the short one found its 474 classes");
}

}  // namespace

int use_the_library() {
  const auto handlers = [] {
    struct sigaction action {};
    sigaction(SIGINT, nullptr, &action);
    return std::pair(action.sa_handler, std::get_terminate());
  };
  try {
    const auto before = handlers();
    make_a_sheet_and_analyze_its_file();
    stop_a_long_enumeration();
    expect(handlers() == before, "the handlers of the process are untouched");
    return 0;
  } catch (const std::exception& error) {
    fmt::print(stderr, "Failed: {}\n", error.what());
    return 1;
  }
}

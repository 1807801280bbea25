#include "cli/text/heuristic_run.hpp"

#include <chrono>
#include <map>

#include "cli/framework/interrupt.hpp"
#include "cli/framework/report.hpp"
#include "cli/framework/terminal.hpp"
#include "cli/options/options.hpp"
#include "cli/text/table.hpp"
#include "oa/text/gwp_text.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"
#include "search/ticker.hpp"

namespace oasolve::cli {
namespace {

constexpr Option starts{.name = "--starts", .value = "COUNT", .help = "Stop after this many starts"};
constexpr Option time_limit{.name = option::time_limit.name,
                            .value = option::time_limit.value,
                            .help = "Stop after this long (default: 10, or never if --starts is given)"};
constexpr double usual_seconds = 10;
constexpr int record_entries_shown = 4;
constexpr std::int64_t max_integer = std::numeric_limits<std::int64_t>::max();

/// The first entries that need not be zero: "A3.. = 0.5, 13.75".
std::string record_text(const Record& record, int strength) {
  const int first = std::min(strength + 1, record.array.columns());
  return fmt::format("{} columns: A{}.. = {}", record.array.columns(), first,
                     gwp_text(record.pattern, record.array.runs(), first, record_entries_shown));
}

/// Shows the best so far on standard error: the latest improvement all the time on a terminal, and all improvements
/// after 2, 4, 8, ... seconds.
class BestSoFar {
 public:
  BestSoFar(const Records& records, int strength) : records_(records), strength_(strength) {}

  [[nodiscard]] double seconds() const { return std::chrono::duration<double>(Clock::now() - began_).count(); }

  void update() {
    const bool due = seconds() >= next_list_;
    if (!due && !ProgressLine::wanted()) return;
    const std::string time = duration_text(seconds());
    const Record* latest = nullptr;
    const std::vector<Record> best = records_.best();
    for (const Record& record : best) {
      if (latest == nullptr || record.start >= latest->start) latest = &record;
      ScaledGwp& listed = listed_[record.array.columns()];
      if (!due || listed == record.pattern) continue;
      listed = record.pattern;
      note("best after {}, {}", time, record_text(record, strength_));
    }
    if (due) next_list_ = 2 * seconds();
    line_.show(fmt::format("{}, {}{}", time, counted(records_.starts(), "start"),
                           latest != nullptr ? "; newest best, " + record_text(*latest, strength_) : ""));
  }

  void clear() { line_.clear(); }

 private:
  using Clock = std::chrono::steady_clock;

  const Records& records_;
  int strength_;
  Clock::time_point began_ = Clock::now();
  double next_list_ = 2;
  std::map<int, ScaledGwp> listed_;
  ProgressLine line_;
};

void print_table(const std::vector<Record>& best, int strength) {
  std::vector<Table::Heading> headings{{"columns"}};
  for (int i = 1; i <= record_entries_shown; ++i) headings.push_back({fmt::format("A{}", strength + i)});
  headings.push_back({"start"});
  Table table(headings);
  for (const Record& record : best) {
    const int columns = record.array.columns();
    std::vector<std::string> row{std::to_string(columns)};
    for (int order = strength + 1; order <= strength + record_entries_shown; ++order) {
      row.push_back(order <= columns ? gwp_entry_text(record.pattern[order - 1], record.array.runs()) : "");
    }
    row.push_back(std::to_string(record.start + 1));
    table.add(std::move(row));
  }
  fmt::print("{}These are the best arrays that the search met; better ones may exist.\n", table.text());
}

}  // namespace

std::vector<Option> with_search_options(std::vector<Option> options) {
  options.insert(options.end(),
                 {time_limit, starts, option::seed, option::threads, option::output, option::format, option::json});
  return options;
}

HeuristicRun::HeuristicRun(const Arguments& arguments)
    : by_starts_(arguments.has(starts)),
      time_limit_(arguments.seconds(time_limit)),
      json_(arguments.has(option::json)),
      output_(arguments, OtherSizes::beside) {
  effort_.seed = read_seed(arguments);
  effort_.threads = read_threads(arguments);
  if (by_starts_) effort_.starts = arguments.long_integer(starts, 1, max_integer);
  if (!by_starts_ && !time_limit_) time_limit_ = usual_seconds;
}

Status HeuristicRun::run(JsonWriter report, int strength, const std::function<void(const Effort&, Records&)>& search) {
  const Interrupt interrupt(time_limit_);
  effort_.stop = &interrupt.stop();
  Records records;
  BestSoFar display(records, strength);
  {
    const Ticker ticker(0.2, [&] { display.update(); });
    search(effort_, records);
  }
  display.clear();

  const bool signalled = interrupt.stop().requested() && !interrupt.by_time_limit();
  const bool all_starts = records.starts() == effort_.starts || !interrupt.stop().requested();
  note("{} in {}{}", counted(records.starts(), "start"), duration_text(display.seconds()),
       all_starts ? "" : fmt::format("; stopped by {}", interrupt.cause()));
  const std::vector<Record> best = records.best();
  for (const Record& record : best) {
    if (oasolve::strength(record.pattern) < strength) {
      throw CheckError("the search gave an array of too low a strength");
    }
    output_.add(record.array);
  }
  if (best.empty()) {
    note("no array was found, which does not show that there is none{}",
         output_.wanted() ? "; nothing is written" : "");
  } else {
    output_.commit();
  }
  if (json_) {
    print_json(report, best, records.starts(), all_starts ? "starts" : signalled ? "signal" : "time-limit");
  } else if (!best.empty() && !output_.to_standard_output()) {
    print_table(best, strength);
  }
  return signalled && !all_starts ? Status::incomplete : Status::answered;
}

void HeuristicRun::print_json(JsonWriter& report, const std::vector<Record>& best, std::uint64_t finished,
                              std::string_view end) const {
  report.field("seed", effort_.seed);
  if (by_starts_) report.field("starts", effort_.starts);
  if (time_limit_) report.field("time_limit", *time_limit_);
  report.end_object().field("starts", finished).field("ended_by", end).key("results").begin_list();
  for (const Record& record : best) {
    const Array& array = record.array;
    report.begin_object().field("columns", array.columns()).field("levels", array.levels());
    report.gwp_fields(record.pattern, array.runs()).field("pairs_at_distance", pairs_at_distance(array));
    report.field("start", record.start + 1).field("array", array).end_object();
  }
  report.end_list();
  print_report(report);
}

}  // namespace oasolve::cli

// All arrays are read and set aside first, so that a fault late in a file leaves no partial answer.

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <limits>
#include <set>

#include "cli/analysis/figure_text.hpp"
#include "cli/analysis/listing.hpp"
#include "cli/analysis/ranking.hpp"
#include "cli/framework/commands.hpp"
#include "cli/framework/interrupt.hpp"
#include "cli/framework/terminal.hpp"
#include "cli/html/page.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/array_output.hpp"
#include "cli/options/options.hpp"
#include "oa/io/comma_list.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"

namespace oasolve::cli::analyze_command {
namespace {

constexpr Option sort{.name = "--sort",
                      .value = "FIGURE",
                      .help =
                          "Best first by gwp, an entry such as A4, strength, resolution, j, distances, repeats, "
                          "group, rank, d-efficiency, runs or columns"};
constexpr Option reverse{.name = "--reverse", .help = "Worst first"};
constexpr Option top{.name = "--top", .value = "M", .help = "Keep the first M arrays, by gwp unless --sort is given"};
constexpr Option figures{.name = "--figures",
                         .value = "LIST",
                         .help = "Costly figures to wait for, and no others: resolution,j,model,group; all; none"};
constexpr Option j_orders{
    .name = "--j-orders", .value = "COUNT", .help = "Orders of J to count, after the strength", .fallback = "2"};
constexpr Option csv{.name = "--csv", .help = "Print the figures as CSV, a line for each array"};

CostlySet read_figures(const std::string& list) {
  if (list == "all") return CostlySet().set();
  CostlySet set;
  if (list == "none") return set;
  for (const std::string_view name : io::comma_list(list)) {
    const auto* found = std::find(costly_names.begin(), costly_names.end(), name);
    if (found == costly_names.end()) {
      refuse("{} takes all, none, or some of resolution,j,model,group, not '{}'", figures.name, name);
    }
    set.set(found - costly_names.begin());
  }
  return set;
}

std::optional<Ranking> read_ranking(const Arguments& arguments) {
  if (!arguments.has(sort) && !arguments.has(top) && !arguments.has(reverse)) return std::nullopt;
  constexpr std::int64_t all = std::numeric_limits<std::int64_t>::max();
  return Ranking(arguments.has(sort) ? arguments.text(sort) : "gwp", arguments.has(reverse),
                 arguments.has(top) ? arguments.long_integer(top, 1, all) : all);
}

class Analyze {
 public:
  explicit Analyze(const Arguments& arguments)
      : arguments_(arguments),
        input_(arguments),
        ranking_(read_ranking(arguments)),
        sorted_by_(ranking_ ? ranking_->needs() : CostlySet()),
        wanted_(sorted_by_ | read_figures(arguments.has(figures) ? arguments.text(figures) : "all")),
        output_(arguments, OtherSizes::beside),
        page_(arguments),
        interrupt_(arguments.seconds(option::time_limit)),
        analyst_(arguments.has(figures) ? wanted_ : sorted_by_, arguments.integer(j_orders, 1, max_file_columns),
                 interrupt_.stop()) {
    if (arguments.has(csv) && arguments.has(option::json)) refuse("--csv and --json are two outputs; keep one");
  }

  Status run() {
    bool complete = true;
    try {
      read();
      if (ranking_) rank();
      print();
      if (page_.wanted()) write_report();
    } catch (const Stopped&) {
      complete = false;
      note("stopped by {}; the answer is incomplete{}", interrupt_.cause(),
           output_.wanted() || page_.wanted() ? ", and nothing is written" : "");
    }
    if (!listing_ && arguments_.has(option::json)) listing_ = make_listing();
    if (listing_) listing_->finish(complete);
    std::fflush(stdout);
    if (!complete) return Status::incomplete;
    note_left_out();
    output_.commit();
    return Status::answered;
  }

 private:
  void read() {
    input_.for_each([&](ArrayRecord&& record) {
      interrupt_.stop().throw_if_requested();
      sizes_.emplace(record.array.columns(), record.array.runs());
      spool_.add(record);
    });
    if (page_.wanted() && spool_.size() == 0) refuse("there is no array for --report to describe");
  }

  void rank() {
    if (sizes_.size() > 1) note("arrays of {} sizes are ranked together", sizes_.size());
    ProgressLine progress;
    std::int64_t done = 0;
    for (ArraySpool::Place next = 0; next < spool_.end();) {
      const ArraySpool::Place place = next;
      Analysis analysis(spool_.take(next));
      analyst_.add(analysis, sorted_by_);
      interrupt_.stop().throw_if_requested();
      ranking_.value().add(analysis, place);
      if (++done % 1024 == 0) {
        progress.show(fmt::format("ranked {} of {}", with_commas(done), with_commas(spool_.size())));
      }
    }
    if (const std::int64_t ties = ranking_.value().dropped_ties(); ties > 0) {
      note("--top leaves out {} more that tie with the last one kept", with_commas(ties));
    }
  }

  [[nodiscard]] std::unique_ptr<Listing> make_listing() const {
    if (arguments_.has(option::json)) return json_listing(input_.paths(), arguments_.text(sort));
    if (arguments_.has(csv)) return csv_listing(sizes_.empty() ? 0 : sizes_.rbegin()->first);
    return spool_.size() == 1 ? nullptr : table_listing(wanted_, input_.paths().size() > 1);
  }

  void print() {
    if (!output_.to_standard_output()) listing_ = make_listing();
    if (ranking_) {
      for (const ArraySpool::Place place : ranking_->places()) print(spool_.at(place));
    } else {
      for (ArraySpool::Place place = 0; place < spool_.end();) print(spool_.take(place));
    }
  }

  void print(ArrayRecord record) {
    output_.add(record);
    if (listing_) {
      Analysis analysis(std::move(record));
      analyst_.add(analysis, wanted_);
      listing_->add(analysis);
    } else if (!output_.to_standard_output()) {
      print_page(std::move(record));
    }
    interrupt_.stop().throw_if_requested();
  }

  /// Each line goes out as soon as it is known.
  void print_page(ArrayRecord record) {
    const auto show = [](const std::string& lines) {
      fmt::print("{}", lines);
      std::fflush(stdout);
    };
    show(heading_lines(record));
    Analysis analysis(std::move(record));
    show(cheap_lines(analysis));
    for (const Costly figure : {Costly::resolution, Costly::j, Costly::model, Costly::group}) {
      analyst_.add(analysis, wanted_ & only(figure));
      show(costly_lines(analysis, figure));
    }
  }

  /// Of the array that is listed first.
  void write_report() {
    Page page{.title = {}, .record = spool_.at(ranking_ ? ranking_->places().front() : 0)};
    page.title = std::filesystem::path(page.record.file).filename();
    if (spool_.size() > 1) {
      page.title += fmt::format(", array {}", page.record.number);
      note("the page shows the first array listed ({}); --sort picks another", page.record.origin());
    }
    std::fflush(stdout);
    page_.write(page, interrupt_.stop());
  }

  void note_left_out() const {
    for (std::size_t i = 0; i < costly_names.size(); ++i) {
      const std::int64_t arrays = analyst_.times_left_out()[i];
      if (arrays == 0) continue;
      note("the figure '{0}' would take long for {1} and is left out; {2} {0} waits for it", costly_names[i],
           counted(arrays, "array"), figures.name);
    }
  }

  const Arguments& arguments_;
  const ArrayInput input_;
  std::optional<Ranking> ranking_;
  const CostlySet sorted_by_;
  const CostlySet wanted_;
  ArrayOutput output_;
  const PageOutput page_;
  const Interrupt interrupt_;
  Analyst analyst_;
  ArraySpool spool_;
  std::set<std::pair<int, int>> sizes_;  ///< Columns, then runs.
  std::unique_ptr<Listing> listing_;     ///< None for the page of a single array.
};

}  // namespace

Command command() {
  return {.name = "analyze",
          .summary = "Say what arrays are: strength, word length pattern, resolution and more",
          .examples =
              "  oasolve analyze trial.csv --select N,P,K\n"
              "  oasolve analyze trial.csv --report trial.html\n"
              "  oasolve analyze list.oa --csv > figures.csv\n"
              "  oasolve analyze list.oa --sort gwp --top 24 -o best.oa",
          .options = with_input_options({option::files, sort, reverse, top, figures, j_orders, csv, option::output,
                                         option::format, option::report, option::time_limit, option::json}),
          .run = [](const Arguments& arguments, const Registry& /*registry*/) { return Analyze(arguments).run(); }};
}

}  // namespace oasolve::cli::analyze_command

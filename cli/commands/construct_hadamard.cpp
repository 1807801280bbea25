// Hadamard matrices, and the arrays that come from them.

#include "cli/framework/commands.hpp"
#include "cli/framework/interrupt.hpp"
#include "cli/framework/terminal.hpp"
#include "cli/options/array_input.hpp"
#include "cli/options/constructed_output.hpp"
#include "cli/options/options.hpp"
#include "oa/construct/derived.hpp"
#include "oa/construct/hadamard/orders.hpp"
#include "oa/construct/nearest.hpp"
#include "oa/construct/tabulate.hpp"
#include "oa/text/number_text.hpp"
#include "oasolve/error.hpp"
#include "symmetry/hadamard/hadamard_classes.hpp"

namespace oasolve::cli::construct_hadamard_command {
namespace {

constexpr Option method{.name = "--method",
                        .value = "sylvester|paley1|paley2|kronecker|williamson",
                        .help = "The construction (default: the first that gives the order)"};
constexpr Option all{.name = "--all", .help = "Every class of matrices that switching reaches"};
constexpr Option classes{.name = "--classes", .value = "COUNT", .help = "The first so many of those classes"};

constexpr int max_classes = 1'000'000;

/// From here on there are millions of classes.
constexpr int first_crowded_order = 32;

HadamardMethod method_named(std::string_view name) {
  if (name == "sylvester") return HadamardMethod::sylvester;
  if (name == "paley1") return HadamardMethod::paley_1;
  if (name == "paley2") return HadamardMethod::paley_2;
  return name == "kronecker" ? HadamardMethod::kronecker : HadamardMethod::williamson;
}

bool switching(const Arguments& arguments) { return arguments.has(all) || arguments.has(classes); }

void require_one_origin(const Arguments& arguments) {
  if (arguments.has(option::runs) == arguments.has(option::from)) refuse("give either the runs (-N) or --from FILE");
  if (arguments.has(option::from) && arguments.has(method)) refuse("--method constructs a matrix; leave out --from");
}

std::vector<Hadamard> read_matrices(const Arguments& arguments) {
  require_one_origin(arguments);
  if (arguments.has(option::from)) {
    std::vector<Hadamard> matrices;
    ArrayInput(arguments, option::from, HadamardAs::matrix).for_each([&](ArrayRecord&& record) {
      std::optional<Hadamard> matrix = Hadamard::from(record.array);
      if (!matrix) {
        refuse("{} is neither a Hadamard matrix nor a saturated two-level array; 'oasolve analyze' shows what it is",
               record.origin());
      }
      matrices.push_back(std::move(*matrix));
    });
    return matrices;
  }
  const int order = arguments.integer(option::runs, 1, max_constructed_runs);
  if (arguments.has(method)) return {hadamard_matrix(order, method_named(arguments.text(method)))};
  if (switching(arguments)) return hadamard_matrices(order);
  return {hadamard_matrix(order)};
}

/// Gives each class to `add`, and then commits the output.
template <typename Add>
Status write_classes(const Arguments& arguments, const std::vector<Hadamard>& starts, ConstructedOutput& output,
                     Add add) {
  if (arguments.has(all) && arguments.has(classes)) refuse("--all and --classes contradict each other; keep one");
  for (const Hadamard& start : starts) {
    if (arguments.has(all) && start.order() >= first_crowded_order && !arguments.has(option::time_limit)) {
      refuse("order {} has millions of classes; give --classes COUNT in place of --all, or a --time-limit",
             start.order());
    }
  }
  const int most = arguments.has(classes) ? arguments.integer(classes, 1, max_classes) : max_classes;
  const Interrupt interrupt(arguments.seconds(option::time_limit));
  const HadamardClasses found = hadamard_classes(starts, most, &interrupt.stop());
  const std::size_t count = found.classes.size();
  const bool answered = found.closed || (arguments.has(classes) && count == static_cast<std::size_t>(most));
  note("Hadamard classes: {}; {}", with_commas(count),
       found.closed                   ? "switching leads to no other"
       : interrupt.stop().requested() ? fmt::format("stopped by {}", interrupt.cause())
                                      : "switching leads to more");
  for (const HadamardClass& one : found.classes) add(one);
  output.commit(found.closed);
  return answered ? Status::answered : Status::incomplete;
}

Status construct_hadamard(const Arguments& arguments, const Registry& /*registry*/) {
  ConstructedOutput output(arguments);
  const std::vector<Hadamard> matrices = read_matrices(arguments);
  if (switching(arguments)) {
    return write_classes(arguments, matrices, output,
                         [&](const HadamardClass& one) { output.add_hadamard_matrix(one.matrix.entries()); });
  }
  for (const Hadamard& matrix : matrices) output.add_hadamard_matrix(matrix.normalised().entries());
  output.commit();
  return Status::answered;
}

Status construct_saturated(const Arguments& arguments, const Registry& /*registry*/) {
  ConstructedOutput output(arguments);
  const std::vector<Hadamard> matrices = read_matrices(arguments);
  for (const Hadamard& matrix : matrices) {
    if (matrix.order() < 4) refuse("an array of strength 2 has at least 4 runs, not {} (try 4)", matrix.order());
  }
  const auto add = [&](const std::vector<Array>& arrays) {
    for (const Array& array : arrays) output.add(array);
  };
  if (switching(arguments)) {
    return write_classes(arguments, matrices, output, [&](const HadamardClass& one) { add(one.saturated_arrays()); });
  }
  for (const Hadamard& matrix : matrices) {
    if (arguments.has(option::from)) {
      add(saturated_arrays(matrix));
    } else {
      output.add(matrix.saturated());
    }
  }
  output.commit();
  return Status::answered;
}

Status construct_fold_over(const Arguments& arguments, const Registry& /*registry*/) {
  ConstructedOutput output(arguments);
  require_one_origin(arguments);
  if (arguments.has(option::from)) {
    ArrayInput(arguments, option::from).for_each([&](ArrayRecord&& record) {
      try {
        output.add(fold_over(record.array));
      } catch (const InputError& error) {
        refuse("{}: {}", record.origin(), error.what());
      }
    });
  } else {
    const int runs = arguments.integer(option::runs, 1, max_constructed_runs);
    const auto works = [](int size) { return size % 8 == 0 && has_hadamard_matrix(size / 2); };
    if (!works(runs)) {
      refuse("{} is not twice the order of a Hadamard matrix that is constructed here (try {})", runs,
             nearest_that_work(runs, 2 * max_hadamard_order, works));
    }
    output.add(fold_over(hadamard_matrix(runs / 2).saturated()));
  }
  output.commit();
  return Status::answered;
}

}  // namespace

std::vector<Command> commands() {
  const std::vector<Option> matrix_options = with_input_options(
      with_constructed_output({option::runs, method, option::from, all, classes, option::time_limit}));
  return {{.name = "construct hadamard",
           .summary = "A Hadamard matrix, or its classes by switching",
           .examples = "  oasolve construct hadamard -N 92\n"
                       "  oasolve construct hadamard -N 24 --all -o had24.oa\n"
                       "  oasolve construct hadamard --from had36.txt --classes 100",
           .options = matrix_options,
           .run = construct_hadamard},
          {.name = "construct saturated",
           .summary = "The OA(N, N-1, 2, 2) of Hadamard matrices",
           .examples = "  oasolve construct saturated -N 20\n"
                       "  oasolve construct saturated -N 28 --all -o saturated28.oa\n"
                       "  oasolve construct saturated --from had36.txt",
           .options = matrix_options,
           .run = construct_saturated},
          {.name = "construct fold-over",
           .summary = "A two-level array with its mirror image, such as OA(N, N/2, 2, 3)",
           .examples = "  oasolve construct fold-over -N 40\n  oasolve construct fold-over --from screening.csv",
           .options = with_input_options(with_constructed_output({option::runs, option::from})),
           .run = construct_fold_over}};
}

}  // namespace oasolve::cli::construct_hadamard_command

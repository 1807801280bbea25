// Hadamard matrices, and the arrays that come from them.

#include "api/construct/construct_call.hpp"
#include "oa/construct/derived.hpp"
#include "oa/construct/hadamard/orders.hpp"
#include "oa/construct/nearest.hpp"
#include "oa/construct/verify.hpp"
#include "oasolve/error.hpp"
#include "symmetry/hadamard/hadamard_classes.hpp"

namespace oasolve {
namespace {

constexpr int max_hadamard_classes = 1'000'000;

/// From here on there are millions of classes.
constexpr int first_crowded_order = 32;

bool wants_classes(const ConstructRequest& request) { return request.all || request.classes != 0; }

void require_one_origin(const ConstructRequest& request) {
  if ((request.size.runs != 0) == request.from.given()) refuse("give either the runs (`runs`) or `from=FILE`");
  if (request.from.given() && request.method) refuse("`method` constructs a matrix; leave out `from`");
}

std::vector<Hadamard> first_matrices(const ConstructCall& job) {
  const ConstructRequest& request = job.request;
  require_one_origin(request);
  if (request.method) return {hadamard_matrix(required_runs(request), *request.method)};
  if (!request.from.given()) {
    const int order = required_runs(request);
    return wants_classes(request) ? hadamard_matrices(order) : std::vector{hadamard_matrix(order)};
  }
  std::vector<Hadamard> matrices;
  for_each_array(request.from, job.call, [&](ArrayRecord&& record) {
    std::optional<Hadamard> matrix = Hadamard::from(record.array);
    if (!matrix) {
      refuse("{} is neither a Hadamard matrix nor a saturated two-level array; 'oasolve analyze' shows what it is",
             record.origin());
    }
    matrices.push_back(std::move(*matrix));
  });
  return matrices;
}

/// Gives each class to `add` as it is found, so that little is left to do after a stop.
void add_classes(ConstructCall& job, const std::vector<Hadamard>& starts,
                 const std::function<void(const HadamardClass&)>& add) {
  const ConstructRequest& request = job.request;
  if (request.all && request.classes != 0) refuse("`all` and `classes` contradict each other; keep one");
  const int max_count = request.all ? max_hadamard_classes : request.classes;
  if (max_count < 1 || max_count > max_hadamard_classes) {
    refuse("`classes` takes a whole number from 1 to {}, not {}", max_hadamard_classes, max_count);
  }
  for (const Hadamard& start : starts) {
    if (request.all && start.order() >= first_crowded_order && !job.call.control().time_limit) {
      refuse("order {} has millions of classes; give `classes=COUNT` in place of `all`, or a `time_limit`",
             start.order());
    }
  }
  ConstructAnswer& answer = job.answer;
  answer.closed = false;
  job.stop = nullptr;  // A class is added whole, and those that were found are written.
  HadamardClassSearch search(starts);
  try {
    std::optional<HadamardClass> next;
    for (; (next = search.next(&job.call.stop())) && answer.classes < max_count; ++answer.classes) add(*next);
    answer.closed = !next;
  } catch (const Stopped&) {
    answer.ending = job.call.ending();
  }
  answer.complete = answer.closed == true || (!request.all && answer.classes == max_count);
}

}  // namespace

void construct_hadamard(ConstructCall& job) {
  const std::vector<Hadamard> matrices = first_matrices(job);
  if (wants_classes(job.request)) {
    add_classes(job, matrices, [&](const HadamardClass& one) { job.add_hadamard_matrix(one.matrix.entries()); });
  } else {
    for (const Hadamard& matrix : matrices) job.add_hadamard_matrix(matrix.normalised().entries());
  }
}

void construct_saturated(ConstructCall& job) {
  const std::vector<Hadamard> matrices = first_matrices(job);
  for (const Hadamard& matrix : matrices) {
    if (matrix.order() < 4) refuse("an array of strength 2 has at least 4 runs, not {} (try 4)", matrix.order());
  }
  const auto add = [&](std::vector<Array> arrays) {
    for (Array& array : arrays) job.add(std::move(array), 2);
  };
  if (wants_classes(job.request)) {
    add_classes(job, matrices, [&](const HadamardClass& one) { add(one.saturated_arrays()); });
  } else {
    for (const Hadamard& matrix : matrices) {
      add(job.request.from.given() ? saturated_arrays(matrix, job.stop) : std::vector{matrix.saturated()});
    }
  }
}

void construct_fold_over(ConstructCall& job) {
  require_one_origin(job.request);
  for_each_array(job.request.from, job.call, [&](ArrayRecord&& record) {
    try {
      Array folded = fold_over(record.array);
      job.add(std::move(folded), verified_strength(record.array, 0, job.stop) | 1);
    } catch (const InputError& error) {
      refuse("{}: {}", record.origin(), error.what());
    }
  });
  if (job.request.from.given()) return;
  const int runs = required_runs(job.request);
  const auto works = [](int size) { return size % 8 == 0 && has_hadamard_matrix(size / 2); };
  if (!works(runs)) {
    refuse("{} is not twice the order of a Hadamard matrix that is constructed here (try {})", runs,
           nearest_that_work(runs, 2 * max_hadamard_order, works));
  }
  job.add(fold_over(hadamard_matrix(runs / 2).saturated()), 3);
}

}  // namespace oasolve

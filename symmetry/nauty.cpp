#include "symmetry/nauty.hpp"

#include <algorithm>
#include <csetjmp>
#include <exception>
#include <numeric>

// nauty's headers use the C spelling.
#define _Thread_local thread_local
#include <nausparse.h>
#include <nauty.h>
#undef _Thread_local

static_assert(HAVE_TLS, "oasolve needs a nauty that was configured with --enable-tls");

namespace oasolve {
namespace {

/// An adjacency matrix is the faster form up to about this many vertices, and too large far beyond.
constexpr int most_dense_vertices = 2048;

/// nauty's callbacks carry no pointer of ours, so the call in progress is found through the thread.
struct Call {
  GraphSymmetry* result = nullptr;
  const Stop* stop = nullptr;
  std::exception_ptr failure;
  std::jmp_buf escape{};  // nauty's own way to abort is one flag for all threads.

  std::vector<int> partition;
  std::vector<setword> matrix;
  std::vector<setword> canonical_matrix;
  std::vector<setword> workspace;
  SG_DECL(canonical_sparse);

  Call() = default;
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;
  ~Call() {
    SG_FREE(canonical_sparse);
    nauty_freedyn();
    nautil_freedyn();
    naugraph_freedyn();
    nausparse_freedyn();
  }
};
thread_local Call call;

/// Runs our own code inside a callback, from which no exception may pass through nauty's C frames.
template <typename Work>
void inside_nauty(Work&& work) {
  try {
    work();
    return;
  } catch (...) {
    call.failure = std::current_exception();
  }
  std::longjmp(call.escape, 1);
}

void on_generator(int /*count*/, int* image, int* /*orbits*/, int /*orbit_count*/, int /*fixed*/, int vertices) {
  inside_nauty([&] { call.result->generators.emplace_back(image, image + vertices); });
}

void on_level(int*, int*, int, int*, statsblk*, int, int index, int, int, int, int) {
  inside_nauty([&] {
    if (index > 1) call.result->indices.push_back(index);
  });
}

void on_node(graph*, int*, int*, int, int, int, int, int, int) {
  inside_nauty([] { call.stop->throw_if_requested(); });
}

void run_nauty(graph* input, graph* canonical, optionblk& options, Labelling labelling) {
  GraphSymmetry& result = *call.result;
  const int vertices = static_cast<int>(result.orbits.size());
  const int words = SETWORDSNEEDED(vertices);
  options.getcanon = labelling == Labelling::canonical ? TRUE : FALSE;
  options.defaultptn = FALSE;
  options.userautomproc = on_generator;
  options.userlevelproc = on_level;
  options.usernodeproc = call.stop != nullptr ? on_node : nullptr;
  call.workspace.resize(200 * static_cast<std::size_t>(words));
  statsblk stats;
  if (setjmp(call.escape) != 0) std::rethrow_exception(std::exchange(call.failure, nullptr));
  nauty(input, result.canonical_order.data(), call.partition.data(), nullptr, result.orbits.data(), &options, &stats,
        call.workspace.data(), static_cast<int>(call.workspace.size()), words, vertices, canonical);
}

void run_dense(const ColouredGraph& input, Labelling labelling) {
  const std::size_t words = SETWORDSNEEDED(input.colours.size());
  call.matrix.assign(words * input.colours.size(), 0);
  call.canonical_matrix.resize(call.matrix.size());
  setword* matrix = call.matrix.data();
  const auto add_arc = [&](unsigned from, unsigned to) {
    matrix[from * words + to / WORDSIZE] |= setword{1} << (WORDSIZE - 1 - to % WORDSIZE);
  };
  for (const auto& [a, b] : input.edges) {
    add_arc(a, b);
    add_arc(b, a);
  }
  DEFAULTOPTIONS_GRAPH(options);
  if (!input.choose_cells) options.tc_level = 0;
  run_nauty(matrix, call.canonical_matrix.data(), options, labelling);
}

void run_sparse(const ColouredGraph& input, Labelling labelling) {
  std::vector<int> degrees(input.colours.size());
  for (const auto& [a, b] : input.edges) {
    ++degrees[a];
    ++degrees[b];
  }
  std::vector<std::size_t> starts(degrees.size());
  std::exclusive_scan(degrees.begin(), degrees.end(), starts.begin(), std::size_t{0});
  std::vector<std::size_t> next = starts;
  std::vector<int> neighbours(2 * input.edges.size());
  for (const auto& [a, b] : input.edges) {
    neighbours[next[a]++] = b;
    neighbours[next[b]++] = a;
  }
  SG_DECL(sparse);
  sparse.nv = static_cast<int>(degrees.size());
  sparse.nde = sparse.elen = neighbours.size();
  sparse.vlen = sparse.dlen = degrees.size();
  sparse.v = starts.data();
  sparse.d = degrees.data();
  sparse.e = neighbours.data();
  DEFAULTOPTIONS_SPARSEGRAPH(options);
  if (!input.choose_cells) options.tc_level = 0;
  run_nauty(reinterpret_cast<graph*>(&sparse), reinterpret_cast<graph*>(&call.canonical_sparse), options, labelling);
}

}  // namespace

BigInt GraphSymmetry::order() const {
  BigInt product = 1;
  for (const int index : indices) product *= index;
  return product;
}

GraphSymmetry graph_symmetry(const ColouredGraph& graph, Labelling labelling, const Stop* stop) {
  const int vertices = static_cast<int>(graph.colours.size());
  GraphSymmetry result;
  if (vertices == 0) return result;
  result.orbits.resize(vertices);
  std::vector<int>& order = result.canonical_order;
  order.resize(vertices);
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](int a, int b) { return std::pair(graph.colours[a], a) < std::pair(graph.colours[b], b); });
  call.partition.assign(vertices, 0);
  for (int place = 0; place + 1 < vertices; ++place) {
    call.partition[place] = graph.colours[order[place]] == graph.colours[order[place + 1]] ? 1 : 0;
  }
  call.result = &result;
  call.stop = stop;
  if (vertices <= most_dense_vertices) {
    run_dense(graph, labelling);
  } else {
    run_sparse(graph, labelling);
  }
  if (labelling == Labelling::none) order.clear();
  return result;
}

std::string nauty_version() {
  const std::string full = NAUTYVERSION;
  return full.substr(0, full.find(' '));
}

}  // namespace oasolve

#include "symmetry/nauty.hpp"

#include <algorithm>
#include <csetjmp>
#include <exception>
#include <numeric>

#include "symmetry/refinement.hpp"

// nauty's headers use the C spelling.
#define _Thread_local thread_local
#include <nausparse.h>
#include <nauty.h>
#undef _Thread_local

#if !defined(HAVE_TLS) || !HAVE_TLS
#error "oasolve calls nauty from several threads, so it needs a nauty that was configured with --enable-tls"
#endif

namespace oasolve {
namespace {

/// An adjacency matrix is the faster form up to about this many vertices, and too large far beyond.
constexpr int max_dense_vertices = 2048;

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
  const ColouredGraph* input = nullptr;
  int* best_order = nullptr;  ///< Of the best leaf so far,
  int rows_in_order = 0;      ///< and how many rows of the canonical matrix have been written for it.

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

void on_refine(graph* matrix, int* order, int* ends, int level, int* cells, int* /*scratch*/, set* active, int* code,
               int /*words*/, int vertices) {
  constexpr int codes = 077777;  // nauty keeps a code in a short, and this value for itself.
  const std::uint64_t hash = refine(reinterpret_cast<const Word*>(matrix), vertices, {order, ends, level, cells},
                                    reinterpret_cast<const Word*>(active));
  *code = static_cast<int>(hash % codes);
}

boolean keeps_edges(graph* matrix, int* image, boolean /*directed*/, int words, int /*vertices*/) {
  for (const auto& [a, b] : call.input->edges) {
    const unsigned to = image[b];
    if ((matrix[image[a] * words + to / WORDSIZE] >> (WORDSIZE - 1 - to % WORDSIZE) & 1) == 0) return FALSE;
  }
  return TRUE;
}

/// We want only the canonical order. So its matrix is written when a leaf is compared with it, and often never.
void put_off_matrix(graph* /*matrix*/, graph* /*canonical*/, int* order, int same_rows, int /*words*/,
                    int /*vertices*/) {
  call.best_order = order;
  call.rows_in_order = same_rows;
}

int compare_with_best(graph* matrix, graph* canonical, int* order, int* same_rows, int words, int vertices) {
  updatecan(matrix, canonical, call.best_order, call.rows_in_order, words, vertices);
  return testcanlab(matrix, canonical, order, same_rows, words, vertices);
}

/// Returns the vertices by rising colour, and leaves the ends of the colours in `call.partition`.
std::vector<int> partition_by_colours(const ColouredGraph& graph) {
  const auto less = [&](int a, int b) {
    if (graph.colours[a] != graph.colours[b] || graph.shades.empty()) return graph.colours[a] < graph.colours[b];
    return graph.shades[a] < graph.shades[b];
  };
  std::vector<int> order(graph.colours.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), less);
  call.partition.assign(order.size(), 0);
  for (std::size_t place = 1; place < order.size(); ++place) {
    call.partition[place - 1] = less(order[place - 1], order[place]) ? 0 : 1;
  }
  return order;
}

void run_nauty(graph* input, graph* canonical, optionblk& options, Labelling labelling) {
  GraphSymmetry& result = *call.result;
  const int vertices = static_cast<int>(result.orbits.size());
  const int words = SETWORDSNEEDED(vertices);
  // The header and the library are found apart. This ends the process, with a message, if they do not fit each other.
  nauty_check(WORDSIZE, words, vertices, NAUTYVERSIONID);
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
  dispatchvec procedures = *options.dispatch;
  procedures.isautom = keeps_edges;
  procedures.updatecan = put_off_matrix;
  procedures.testcanlab = compare_with_best;
  options.dispatch = &procedures;
  call.input = &input;
  if (!input.choose_cells) options.tc_level = 0;
  if (WORDSIZE == word_bits && input.colours.size() <= max_refined_vertices) options.userrefproc = on_refine;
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
  result.canonical_order = partition_by_colours(graph);
  call.result = &result;
  call.stop = stop;
  if (vertices <= max_dense_vertices) {
    run_dense(graph, labelling);
  } else {
    run_sparse(graph, labelling);
  }
  if (labelling == Labelling::none) result.canonical_order.clear();
  return result;
}

std::string nauty_version() {
  const std::string full = NAUTYVERSION;
  return full.substr(0, full.find(' '));
}

}  // namespace oasolve

#pragma once

#include <exception>
#include <functional>
#include <optional>
#include <vector>

#include "search/enumerate/expander.hpp"
#include "search/enumerate/part.hpp"

namespace oasolve {

/// Arrays that have been counted and are still to be extended: the given children of `array`, or without any, itself.
struct Branch {
  Array array;  ///< With its equal runs next to each other.
  std::optional<ColumnList> children;
  double weight = 1;  ///< The estimated part of the whole search that lies below each of those arrays.
  /// For each of them, this search's place among the parts that share it. None stands for whole.
  std::vector<Part> parts = {};
  std::optional<Pieces> pieces = {};  ///< Without children: what is left of `array`, if it is solved in pieces.

  [[nodiscard]] std::size_t size() const { return children ? children->size() : 1; }
};

/// All that there is to know about an enumeration at one moment. It is complete when nothing is pending.
struct EnumerationState {
  Tally tally;
  std::vector<Branch> pending;
  std::uint64_t checksum = 0;  ///< The sum of those of this part's assignments.

  [[nodiscard]] bool complete() const { return pending.empty(); }

  /// A rough fraction of the work.
  [[nodiscard]] double done() const;
};

/// The start from the full factorial; or from one array of each class with some number of columns.
/// Arrays that break a constraint are left out. The tallies of all parts add up to that of the whole search.
EnumerationState initial_state(const EnumerationRequest& request);
EnumerationState initial_state(const EnumerationRequest& request, const std::vector<Array>& classes, Part part = {},
                               const Stop& stop = Stop());

struct EnumerationProgress {
  double done = 0;  ///< A rough fraction of the work.
  std::uint64_t classes = 0;
};

/// A running enumeration, as another thread may see it.
class LiveEnumeration {
 public:
  [[nodiscard]] virtual EnumerationProgress progress() const = 0;

  /// A state from which the search could go on. `meanwhile` runs while no class is being counted or reported,
  /// so what on_class has had by then is exactly what the state has counted. Throws Stopped once a failure has
  /// made that untrue.
  [[nodiscard]] virtual EnumerationState snapshot(const std::function<void()>& meanwhile) const = 0;

 protected:
  ~LiveEnumeration() = default;
};

struct EnumerationHooks {
  /// Gets one array of each class as it is counted. Several threads call it at once, each with its own number.
  std::function<void(int thread, const Array& array)> on_class;

  /// The same for all children of one parent at once, which is cheaper. `so_far` is the best that this thread has seen.
  std::function<void(int thread, const Array& parent, const Expander::Expansion& expansion, const Best& so_far)>
      on_expansion;

  /// Called before each parent is extended, with no lock held, so it may take long.
  std::function<void()> before_expansion;

  /// Called every `tick_seconds`, on a thread of its own.
  std::function<void(const LiveEnumeration&)> on_tick;
  double tick_seconds = 0.25;

  /// Calls on_expansion and on_class, where they are set.
  void report(int thread, const Array& parent, const Expander::Expansion& expansion, const Best& so_far) const;
};

struct EnumerationResult {
  EnumerationState state;
  /// What ended it early, other than the stop: lack of memory, or an exception from a hook or a constraint.
  /// The state is then not complete, and if on_class was cut short it has had arrays that the state has not counted.
  std::exception_ptr failure;
};

/// Goes on from `start`, depth first, until nothing is pending or `stop` is requested. No set of arrays is kept, so
/// memory does not grow with their number. The result does not depend on the number of threads.
EnumerationResult enumerate(const EnumerationRequest& request, EnumerationState start, const Stop& stop,
                            const EnumerationHooks& hooks = {});

}  // namespace oasolve

#pragma once

#include <map>

#include "api/framework/call.hpp"
#include "search/store/store.hpp"

namespace oasolve {

/// The batch system of a cluster, as far as it holds the jobs of one stored search.
class Scheduler {
 public:
  struct Queue {
    std::map<int, std::string> parts;  ///< The job of each part that waits or runs.
    bool merge = false;
  };

  virtual ~Scheduler() = default;

  /// Throws InputError if jobs for another number of parts are there.
  [[nodiscard]] virtual Queue queue() = 0;
  /// The most jobs that the cluster holds at one time. Each part counts as one.
  [[nodiscard]] virtual int max_jobs() const = 0;
  /// Gives the numbers of the new jobs.
  [[nodiscard]] virtual std::vector<std::string> submit_parts(const std::vector<int>& parts) = 0;
};

struct Submission {
  std::vector<int> new_parts = {};
  std::vector<std::string> new_jobs = {};
  std::vector<int> queued_parts = {};  ///< Those that were in the queue already.
  int postponed_parts = 0;             ///< Those for which the queue has no room.
  /// If a merge is to be submitted: the jobs that it must wait for.
  std::optional<std::vector<std::string>> merge_after = {};
};

/// Whether the folder holds the finished search. Throws InputError if it holds one that parts cannot finish.
bool finished_in(const std::string& folder, const Manifest& manifest);

/// Submits each part that is neither finished nor in the queue. Throws InputError.
Submission submit_unfinished(Scheduler& scheduler, const StoreFiles& files, const Manifest& manifest, int parts,
                             const Call& call);

}  // namespace oasolve

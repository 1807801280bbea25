#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "search/store/store.hpp"

namespace oasolve::cli {

/// The Slurm jobs of one run: job arrays that do its parts, and one job after them that merges. Their names come from
/// the run's folder, so the queue itself tells which are there and no record of it can go stale.
class SlurmJobs {
 public:
  struct Request {
    StoreFiles files;  ///< With an absolute path.
    int parts = 0;
    std::vector<std::string> command;  ///< The words after the program's name.
    bool threads_given = false;
    std::vector<std::string> sbatch_options;
    int at_once = 0;  ///< The most tasks of an array that run together; 0 for any number.
  };

  struct Queue {
    std::map<int, std::string> parts;  ///< The job of each part that waits or runs.
    bool merge = false;
  };

  explicit SlurmJobs(Request request);

  /// Asks squeue. Throws InputError if jobs for another number of parts are there.
  [[nodiscard]] Queue queue() const;

  /// These write the scripts and give the numbers of the jobs.
  [[nodiscard]] std::vector<std::string> submit_parts(const std::vector<int>& parts) const;
  [[nodiscard]] std::string submit_merge(const std::vector<std::string>& after) const;

  /// A script for bash that would do both.
  [[nodiscard]] std::string as_script(const std::vector<int>& parts) const;

 private:
  struct Job {
    std::string name;
    std::string script;
    std::vector<std::string> options;
  };

  [[nodiscard]] std::vector<Job> arrays(const std::vector<int>& parts) const;
  [[nodiscard]] Job merge() const;
  [[nodiscard]] std::string array_name(int offset) const;
  [[nodiscard]] std::vector<std::string> sbatch_words(const Job& job) const;
  [[nodiscard]] std::string submit(const Job& job) const;

  Request request_;
  std::string program_;
  std::string prefix_;  ///< Of the names of the jobs.
};

}  // namespace oasolve::cli

#pragma once

#include <string>
#include <vector>

#include "api/store/submission.hpp"

namespace oasolve::cli {

/// The Slurm jobs of one run: job arrays that do its parts, and one job after them that merges. Their names come from
/// the folder, so the queue itself tells which are there. Only the name of their cluster is recorded.
class SlurmJobs final : public Scheduler {
 public:
  struct Request {
    StoreFiles files;     ///< With an absolute path.
    std::string program;  ///< Its absolute path.
    int parts = 0;
    std::vector<std::string> command;  ///< The words after the program's name.
    bool threads_given = false;
    std::vector<std::string> sbatch_options;
    int at_once = 0;  ///< The most tasks of an array that run together; 0 for any number.
  };

  explicit SlurmJobs(Request request);

  [[nodiscard]] Queue queue() override;
  [[nodiscard]] int max_jobs() const override;
  /// These write the scripts and give the numbers of the jobs.
  [[nodiscard]] std::vector<std::string> submit_parts(const std::vector<int>& parts) override;
  [[nodiscard]] std::string submit_merge(const std::vector<std::string>& after);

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
  [[nodiscard]] std::string submit(const Job& job);
  [[nodiscard]] std::vector<std::string> possible_clusters() const;
  void add_queued(const std::string& cluster, Queue& queue);

  Request request_;
  std::string cluster_;  ///< Where our jobs are, once that is known. A job can only wait for one on its own cluster.
  std::string prefix_;   ///< Of the names of the jobs.
};

}  // namespace oasolve::cli

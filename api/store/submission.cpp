#include "api/store/submission.hpp"

#include "oasolve/error.hpp"
#include "search/store/merge.hpp"

namespace oasolve {

bool finished_in(const std::string& folder, const Manifest& manifest) {
  const std::optional<Store> whole = find_store(folder, manifest);
  if (!whole || !whole->checkpoint.state) return false;
  if (whole->finished()) return true;
  refuse("{} holds a run that was begun in one piece; finish that, or name another folder", folder);
}

Submission submit_unfinished(Scheduler& scheduler, const StoreFiles& files, const Manifest& manifest, int parts,
                             const Call& call) {
  // A writer cuts the class files back to the checkpoint, which must never happen under a running merge.
  if (!files.hold_a_store()) static_cast<void>(StoreWriter(files.folder, manifest));
  const FolderLock lock(files.lock());
  if (!lock.effective()) call.note("warning: the file system has no locks; do not run this command twice at once");
  // The queue is read before the folders, or a part that ends in between would be submitted again.
  const Scheduler::Queue queue = scheduler.queue();
  Submission done{.new_parts = unfinished_parts(files.parts(), manifest, parts)};
  std::erase_if(done.new_parts, [&](int part) { return queue.parts.contains(part); });
  if (const int max_jobs = scheduler.max_jobs(); std::ssize(done.new_parts) + std::ssize(queue.parts) >= max_jobs) {
    // Other users need room in the queue too.
    const auto room = std::max<std::ptrdiff_t>(0, (max_jobs + 1) / 2 - std::ssize(queue.parts));
    done.postponed_parts = static_cast<int>(std::ssize(done.new_parts) - room);
    done.new_parts.resize(room);
    call.note("the cluster holds at most {} jobs (MaxJobCount), and each part is one", max_jobs);
  }
  done.new_jobs = scheduler.submit_parts(done.new_parts);

  std::vector<std::string> all_jobs = done.new_jobs;
  for (const auto& [part, job] : queue.parts) {
    done.queued_parts.push_back(part);
    all_jobs.push_back(job);
  }
  if (done.postponed_parts == 0 && (!done.new_parts.empty() || !queue.merge)) done.merge_after = all_jobs;
  return done;
}

}  // namespace oasolve

#include "job.hpp"

#include <chrono>
#include <utility>

namespace oasolve::python {

void append_rows(const Array& array, std::string& entries) {
  const std::size_t columns = array.columns();
  const std::size_t start = entries.size();
  entries.resize(start + array.runs() * columns);
  for (int column = 0; column < array.columns(); ++column) {
    char* const top = entries.data() + start + column;
    const std::size_t words = array.words();
    for (int level = 1; level < array.levels(column); ++level) {
      for_each_bit(array.column(column).subspan((level - 1) * words, words),
                   [&](int run) { top[run * columns] = static_cast<char>(level); });
    }
  }
}

Job::Job() : control{.stop = &stop, .registry = &registry} {
  control.on_progress = [this](const Progress& progress) {
    const std::lock_guard lock(mutex_);
    news_.progress = progress.text;
  };
  control.on_note = [this](const std::string& note) {
    const std::lock_guard lock(mutex_);
    news_.notes.push_back(note);
  };
}

void Job::deliver(const Array& array) {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return bytes_ < max_bytes || stop.requested(); });
  if (bytes_ >= max_bytes) throw Stopped();
  std::vector<Batch>& batches = news_.arrays;
  if (batches.empty() || batches.back().runs != array.runs() || batches.back().columns != array.columns()) {
    batches.push_back({array.runs(), array.columns()});
  }
  append_rows(array, batches.back().entries);
  bytes_ += static_cast<std::size_t>(array.runs()) * array.columns();
  if (bytes_ >= bytes_worth_fetching) changed_.notify_all();
}

News Job::fetch(double seconds) {
  std::unique_lock lock(mutex_);
  changed_.wait_for(lock, std::chrono::duration<double>(seconds),
                    [&] { return news_.finished || bytes_ >= bytes_worth_fetching; });
  bytes_ = 0;
  changed_.notify_all();
  return std::exchange(news_, {});
}

void Job::finish() {
  const std::lock_guard lock(mutex_);
  news_.finished = true;
  changed_.notify_all();
}

void Job::cancel() {
  const std::lock_guard lock(mutex_);
  stop.request();
  changed_.notify_all();
}

}  // namespace oasolve::python

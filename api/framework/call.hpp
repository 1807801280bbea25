#pragma once

#include <mutex>

#include <fmt/format.h>

#include "oasolve/api/control.hpp"

namespace oasolve {

/// A Control at work. Each function of the library makes one as it starts, which also starts the time limit.
class Call {
 public:
  /// The control outlives the call. Throws InputError if it is out of range.
  explicit Call(const Control& control);

  /// Requested by the caller or by the time limit.
  [[nodiscard]] const Stop& stop() const { return stop_; }
  [[nodiscard]] const Control& control() const { return control_; }
  [[nodiscard]] int threads() const { return control_.threads; }
  [[nodiscard]] const Registry& registry() const;

  template <typename... Args>
  void note(fmt::format_string<Args...> text, Args&&... args) const {
    notes()(fmt::format(text, std::forward<Args>(args)...));
  }
  /// The same as a function, for lower layers.
  [[nodiscard]] std::function<void(const std::string&)> notes() const;

  [[nodiscard]] bool wants_progress() const { return control_.on_progress != nullptr; }
  void progress(const Progress& progress) const;

  /// What the stop says now.
  [[nodiscard]] Ending ending() const;

  /// Runs the work, and says how it ended. After a stop, or a lack of memory or disk, what has been found is still
  /// worth returning, so only other failures are thrown.
  Ending attempt(const std::function<void()>& work) const;
  /// The same, but work that has returned counts as finished even if the stop came meanwhile.
  Ending complete(const std::function<void()>& work) const;

 private:
  const Control& control_;
  Stop stop_;
  mutable std::mutex mutex_;
};

}  // namespace oasolve

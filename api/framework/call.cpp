#include "api/framework/call.hpp"

#include <new>

#include <gecode/support.hh>

#include "oasolve/error.hpp"
#include "oasolve/registry.hpp"

namespace oasolve {

Call::Call(const Control& control) : control_(control), stop_(control.stop, control.time_limit) {
  constexpr int max_threads = 1024;
  if (control.threads < 0 || control.threads > max_threads) {
    refuse("`threads` takes a whole number from 1 to {}, not {}", max_threads, control.threads);
  }
  if (control.time_limit && !(*control.time_limit > 0)) {
    refuse("`time_limit` takes a number of seconds above 0, not {}", *control.time_limit);
  }
}

const Registry& Call::registry() const {
  static const Registry standard = Registry::standard();
  return control_.registry != nullptr ? *control_.registry : standard;
}

std::function<void(const std::string&)> Call::notes() const {
  return [this](const std::string& text) {
    const std::lock_guard lock(mutex_);
    if (control_.on_note) control_.on_note(text);
  };
}

void Call::progress(const Progress& progress) const {
  const std::lock_guard lock(mutex_);
  if (control_.on_progress) control_.on_progress(progress);
}

Ending Call::ending() const {
  if (control_.stop != nullptr && control_.stop->requested()) return {Ending::Cause::stop};
  return {stop_.timed_out() ? Ending::Cause::time_limit : Ending::Cause::finished};
}

Ending Call::attempt(const std::function<void()>& work) const {
  try {
    work();
  } catch (const std::bad_alloc&) {
    return {Ending::Cause::failure, "out of memory"};
  } catch (const Gecode::MemoryExhausted&) {
    return {Ending::Cause::failure, "out of memory"};
  } catch (const ResourceError& error) {
    return {Ending::Cause::failure, error.what()};
  } catch (const Stopped&) {
    if (!stop_.requested()) return {Ending::Cause::stop};
  }
  return ending();
}

Ending Call::complete(const std::function<void()>& work) const {
  bool returned = false;
  const Ending ending = attempt([&] {
    work();
    returned = true;
  });
  return returned ? Ending() : ending;
}

}  // namespace oasolve

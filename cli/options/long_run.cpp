#include "cli/options/long_run.hpp"

#include <new>

#include "cli/framework/terminal.hpp"
#include "cli/options/run_options.hpp"
#include "oasolve/error.hpp"

namespace oasolve::cli {

Part read_part(const Arguments& arguments) {
  return arguments.has(option::part) ? Part::parse(arguments.text(option::part)) : Part();
}

double read_checkpoint_seconds(const Arguments& arguments) {
  if (arguments.has(option::checkpoint_seconds) && !arguments.has(option::out)) {
    refuse("checkpoints need a folder; add --out DIR");
  }
  return arguments.seconds(option::checkpoint_seconds).value_or(0);
}

void warn_if_unguarded(const StoreWriter& writer) {
  if (!writer.unguarded()) return;
  note("warning: the file system of {} has no locks; start no second process on it",
       writer.store().files.folder.native());
}

std::string why_ended(const Interrupt& interrupt, const std::function<void()>& work) {
  try {
    work();
  } catch (const std::bad_alloc&) {
    return "out of memory";
  } catch (const ResourceError& error) {
    return error.what();
  } catch (const Stopped&) {
    // The interrupt knows the cause.
  }
  return interrupt.stop().requested() ? fmt::format("stopped by {}", interrupt.cause()) : "";
}

}  // namespace oasolve::cli

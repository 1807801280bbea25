#include "api/framework/store.hpp"

#include "oasolve/error.hpp"

namespace oasolve {

double checkpoint_seconds_of(std::optional<double> given, const std::string& out) {
  constexpr double by_default = 60;
  if (given && out.empty()) refuse("checkpoints need a folder; add `out=DIR`");
  if (given && !(*given > 0)) refuse("`checkpoint_seconds` takes a number of seconds above 0, not {}", *given);
  return given.value_or(by_default);
}

bool make_folder_for(const ArrayTarget& output, const std::string& out) {
  if (out.empty() || output.path.empty() || output.path == "-") return false;
  const auto resolved = [](const std::filesystem::path& path) {
    std::error_code error;
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
  };
  const std::filesystem::path file = resolved(output.path);
  const StoreFiles files{out};
  if (file.empty() || file != resolved(files.folder / file.filename())) return false;
  if (file == resolved(files.manifest()) || file == resolved(files.checkpoint()) || file.extension() == ".classes") {
    refuse("the store needs the name {} for a file of its own; give `output` another", output.path);
  }
  make_store_folder(out);
  return true;
}

void warn_if_unguarded(const StoreWriter& writer, const Call& call) {
  if (!writer.unguarded()) return;
  call.note("warning: the file system of {} has no locks; start no second process on it",
            writer.store().files.folder.native());
}

}  // namespace oasolve

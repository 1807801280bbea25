#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "oa/io/files/replaced_file.hpp"
#include "oa/io/files/spool.hpp"
#include "oa/io/formats/formats.hpp"

namespace oasolve {

class Stop;

/// What becomes of arrays of several sizes, which a `.oa` file cannot hold. The other formats just take them.
enum class OtherSizes {
  refuse,  ///< add() throws InputError.
  beside   ///< The file gets those with the most columns, and each other size a file beside it, such as NAME-k5.oa.
};

/// Writes any number of arrays to a file, compressed if its name ends in `.gz`. They wait on disk until commit(), so
/// nothing changes and nothing is printed before that. Not for several threads at once.
class ArrayWriter {
 public:
  struct Written {
    std::string path;
    std::int64_t arrays = 0;
  };

  /// Throws InputError at once if the path cannot be written.
  ArrayWriter(std::string path, Format format, OtherSizes other_sizes = OtherSizes::refuse);

  /// The size that the header of a `.oa` file gives if no array comes.
  void expect(int runs, int columns) { expected_ = {.runs = runs, .columns = columns}; }

  void add(const ArrayRecord& record);
  void add(const Array& array) { add(ArrayRecord{array}); }

  /// Throws Stopped, and replaces no file, once `stop` is requested.
  std::vector<Written> commit(const Stop* stop = nullptr);

  [[nodiscard]] bool to_standard_output() const { return place_.standard_output; }

 private:
  using Size = std::pair<int, int>;  ///< Columns, then runs.

  [[nodiscard]] Size size_of(const Array& array) const;
  [[nodiscard]] std::string path_for(Size size) const;

  std::string path_;
  Format format_;
  OtherSizes other_sizes_;
  ReplacedFile::Place place_;
  ArraySpool spool_;
  ListFormatter::List expected_;
  std::map<Size, ListFormatter::List> lists_;
};

}  // namespace oasolve

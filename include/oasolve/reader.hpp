#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "oasolve/record.hpp"

namespace oasolve {

class Stop;

enum class InputFormat { oa, json, table };
enum class BlankLines { split, ignore };

/// A Hadamard matrix of order N gives N saturated arrays: multiply all columns by one of them, and drop that one.
enum class HadamardAs { first_array, all_arrays, matrix };

/// What is left unset is guessed from the content.
struct ReadOptions {
  std::optional<InputFormat> format = {};
  /// Names, numbers from 1 and ranges, between commas: "2-5,Speed". "all" also keeps the columns that are no factors.
  std::string select = {};
  /// A space stands for any run of blanks, and '\0' for one character to an entry.
  std::optional<char> separator = {};
  std::optional<bool> header = {};
  std::optional<BlankLines> blank_lines = {};
  int skip_lines = 0;
  bool transpose = false;
  HadamardAs hadamard = HadamardAs::first_array;
  /// Of text files, by any name that iconv knows. By default it is UTF-8, UTF-16, UTF-32 or Windows-1252.
  std::string encoding = {};
  /// Once it is requested, reading throws Stopped, also while it waits for input. A function that takes a Control uses
  /// the stop of that instead.
  const Stop* stop = nullptr;
};

using RecordVisitor = std::function<void(ArrayRecord&&)>;
using NoteVisitor = std::function<void(const std::string&)>;

/// Gives each array of a file to `visit` as it is read, and says to `note` what was skipped or guessed. "-" is standard
/// input. Every column has at least two levels. A fault throws InputError, perhaps after some arrays were visited, so
/// no answer may go out before this returns.
void read_arrays(const std::string& path, const ReadOptions& options, const RecordVisitor& visit,
                 const NoteVisitor& note = {});

/// The same for the content of a file, which messages call `name`.
void read_arrays_in(std::string_view content, const std::string& name, const ReadOptions& options,
                    const RecordVisitor& visit, const NoteVisitor& note = {});

}  // namespace oasolve

#include "oa/io/writer.hpp"

#include <algorithm>
#include <filesystem>

#include <doctest/doctest.h>

#include "oasolve/error.hpp"
#include "tests/support/arrays.hpp"
#include "tests/support/program.hpp"
#include "tests/support/reading.hpp"

using namespace oasolve;
using namespace oasolve::test;
namespace fs = std::filesystem;

namespace {

constexpr Format formats[] = {Format::text, Format::oa,   Format::oa_binary, Format::csv,
                              Format::tsv,  Format::json, Format::latex};

std::string written(const std::vector<ArrayRecord>& records, Format format, const char* name = "out") {
  const ScratchFolder folder;
  ArrayWriter writer(folder / name, format);
  for (const ArrayRecord& record : records) writer.add(record);
  writer.commit();
  return read_file(folder / name);
}

/// Each level comes at least twice. The columns are seldom balanced, and almost never orthogonal.
Array array_with_all_levels(Random& random, int runs, const std::vector<int>& levels) {
  Array array(runs);
  std::vector<Level> entries(runs);
  for (const int count : levels) {
    for (int run = 0; run < runs; ++run) entries[run] = run < 2 * count ? run / 2 : draw(random, 0, count - 1);
    std::shuffle(entries.begin(), entries.end(), random);
    array.append_entries(count, entries);
  }
  return array;
}

long files_in(const ScratchFolder& folder) { return std::distance(fs::directory_iterator(folder.path()), {}); }

}  // namespace

TEST_CASE("every format gives back the arrays that were written, plain or compressed") {
  Random random(1);
  for (int trial = 0; trial < 120; ++trial) {
    const int largest = trial % 20 == 0 ? draw(random, 129, most_levels) : trial % 2 == 0 ? draw(random, 3, 12) : 2;
    const int runs = 2 * largest + draw(random, 3, 70);
    std::vector<int> levels(draw(random, 1, trial % 10 == 1 ? 70 : 8));
    std::vector<ArrayRecord> records(trial % 4);
    for (ArrayRecord& record : records) {
      for (int& count : levels) count = draw(random, 2, largest);
      record.array = array_with_all_levels(random, runs, levels);
    }
    for (const Format format : formats) {
      const std::string file = written(records, format, trial % 3 == 0 ? "out.gz" : "out");
      CAPTURE(trial);
      CAPTURE(format);
      CHECK(file.starts_with("\x1f\x8b") == (trial % 3 == 0));
      const Read read = read_content(file);
      CHECK(read.error == "");
      CHECK(read.arrays() == Read{records, "", ""}.arrays());
    }
  }
}

TEST_CASE("arrays of several sizes share any file but a .oa") {
  const Array wide = paley_array(11);
  const std::vector<ArrayRecord> records{
      {wide.without(0)}, {wide}, {wide}, {Array::full_factorial(12, std::vector{3, 2})}};
  for (const Format format : {Format::text, Format::csv, Format::tsv, Format::json, Format::latex}) {
    CHECK(read_content(written(records, format)).arrays() == Read{records, "", ""}.arrays());
  }
  CHECK_THROWS_AS(written(records, Format::oa), InputError);

  const ScratchFolder folder;
  ArrayWriter writer(folder / "all.oa.gz", Format::oa_binary, OtherSizes::beside);
  for (const ArrayRecord& record : records) writer.add(record);
  writer.add(paley_array(7));
  CHECK(writer.commit().size() == 4);
  CHECK(read_content(read_file(folder / "all.oa.gz")).arrays() == std::vector{wide, wide});
  CHECK(read_content(read_file(folder / "all-k10.oa.gz")).arrays() == std::vector{wide.without(0)});
  CHECK(read_content(read_file(folder / "all-N8-k7.oa.gz")).arrays() == std::vector{paley_array(7)});
}

TEST_CASE("names and labels stay text, numbers stay numbers, and both come back") {
  const ArrayRecord record{Array::full_factorial(8, std::vector{2, 2, 2}),
                           {"=cmd|'/c calc'!A1", "\\input{x} & 50%", "a,\"b\""},
                           {{"-1", "1"}, {"+A1", "@x"}, {"-1+1", "[a]_$"}}};
  const std::string csv = written({record}, Format::csv);
  CHECK(csv.starts_with("\"'=cmd|'/c calc'!A1\",\"\\input{x} & 50%\",\"a,\"\"b\"\"\"\n-1,'+A1,'-1+1\n"));
  const std::string latex = written({record}, Format::latex);
  CHECK(contains(latex, "\\textbackslash{}input\\{x\\} \\& 50\\%"));
  CHECK(contains(latex, "\n$-1$ & +A1 & {[}a{]}\\_\\$ \\\\\n"));
  for (const Format format : {Format::csv, Format::tsv, Format::json, Format::latex}) {
    const Read read = read_content(written({record}, format));
    REQUIRE(read.records.size() == 1);
    CHECK(read.records[0].array == record.array);
    CHECK(read.records[0].names == record.names);
    CHECK(read.records[0].labels == record.labels);
  }
}

TEST_CASE("the .oa text has the true count, and the suffix implies the format") {
  CHECK(written({{Array::from_rows({{0, 1, 2}, {1, 0, 0}})}}, Format::oa) == "3 2 1\n1\n0 1 2\n1 0 0\n-1\n");
  CHECK(format_of_path("a.b/x.OA") == Format::oa);
  CHECK(format_of_path("x.oa.gz") == Format::oa_binary);
  CHECK(format_of_path("x.tex.gz") == Format::latex);
  CHECK(format_of_path("a.b/x") == Format::text);
  CHECK(format_of_path("x.xlsx") == std::nullopt);
}

TEST_CASE("a long list goes through the disk and leaves nothing behind") {
  const ScratchFolder folder;
  ArraySpool spool(folder.path());
  Random random(2);
  std::vector<std::pair<ArraySpool::Place, Array>> added;
  while (spool.end() < 3'000'000) {
    const Array array = random_array(random, draw(random, 1, 200), {200, 2, 3});
    added.emplace_back(spool.add({.array = array, .number = spool.size()}), array);
  }
  CHECK(files_in(folder) == 0);
  CHECK(spool.at(added[7].first).number == 7);
  std::shuffle(added.begin(), added.end(), random);
  for (const auto& [place, array] : added) CHECK(spool.at(place).array == array);
}

TEST_CASE("a file is replaced whole or not at all, through a link and with its permissions") {
  const ScratchFolder folder;
  const std::string path = folder.write("kept", "old");
  fs::permissions(path, fs::perms::owner_read | fs::perms::owner_write);
  fs::create_symlink("kept", folder / "link");
  {
    ReplacedFile abandoned(folder / "link");
    abandoned.write("new");
    CHECK(read_file(path) == "old");
  }
  CHECK(read_file(path) == "old");
  CHECK(files_in(folder) == 2);

  ReplacedFile file(folder / "link");
  file.write("new");
  file.commit();
  CHECK(read_file(path) == "new");
  CHECK(fs::is_symlink(folder / "link"));
  CHECK(fs::status(path).permissions() == (fs::perms::owner_read | fs::perms::owner_write));
  CHECK(files_in(folder) == 2);
}

TEST_CASE("a path that cannot be written fails before any array comes") {
  const ScratchFolder folder;
  fs::create_symlink("loop", folder / "loop");
  for (const std::string& path : {folder / "absent/out", folder.path(), folder / "loop", std::string()}) {
    CHECK_THROWS_AS(ArrayWriter(path, Format::text), InputError);
  }
}

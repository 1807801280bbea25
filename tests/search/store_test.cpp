#include <algorithm>
#include <set>

#include <doctest/doctest.h>

#include "oasolve/error.hpp"
#include "oasolve/registry.hpp"
#include "search/enumerate/audit.hpp"
#include "search/enumerate/estimate.hpp"
#include "search/store/checkpoint.hpp"
#include "search/store/class_format.hpp"
#include "search/store/fingerprint.hpp"
#include "search/store/folder_lock.hpp"
#include "tests/search/sum.hpp"
#include "tests/support/arrays.hpp"
#include "tests/support/files.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

EnumerationRequest request_for(int runs, int strength, std::string_view levels, int columns,
                               const std::vector<std::string>& constraints = {}) {
  const Family family = Family::make(runs, strength, parse_levels(levels), columns);
  return {Problem(family, Registry::standard(), constraints), constraints.size() < 2, 1};
}

}  // namespace

// If this fails, the colours, the refinement, nauty or a rule has changed, and users could not finish their stores.
// Keep the old rule for those, and give the new one a new number. Never change the value here.
TEST_CASE("the rules decide as those of release 0.1 did") {
  CHECK(rule_fingerprint() == 0x27343c15a8068a70);
  CHECK(parse_manifest(read_file(project_file("tests/data/runs/format-1/whole/manifest.json"))).fingerprint() ==
        0x27343c15a8068a70);
}

TEST_CASE("a lock keeps out a second call in the same process") {
  const ScratchFolder scratch;
  {
    const FolderLock first(scratch / "lock");
    CHECK(FolderLock::held(scratch / "lock"));
    CHECK_THROWS_AS(FolderLock(scratch / "lock"), InputError);
    CHECK(FolderLock::held(scratch / "lock"));
  }
  CHECK(!FolderLock::held(scratch / "lock"));
  CHECK(FolderLock(scratch / "lock").effective());
}

TEST_CASE("parts add up to the whole, each with its own route, labels and restarts") {
  Random random(3);
  for (EnumerationRequest request :
       {request_for(16, 2, "2", 0), request_for(20, 2, "2", 7), request_for(18, 2, "3^7,2", 0),
        request_for(24, 2, "3,2^4", 0), request_for(80, 4, "2", 0),
        request_for(20, 2, "2", 10, {"min-j", "bound=A4=13.75@10"})}) {
    Sum whole;
    whole.add(request, initial_state(request));
    for (const int count : {2, 13}) {
      Sum sum;
      for (int index = 1; index <= count; ++index) {
        request.problem.set_symmetry(index % 3 == 0 ? SymmetryBreaking::none : SymmetryBreaking::orbital);
        request.problem.set_reuse(index % 2 == 0);
        sum.add(request, initial_state(request, {shuffled(random, request.problem.family().root())}, {index, count}),
                17);
      }
      sum.check_equals(whole);
    }
  }
}

TEST_CASE("parts share a list in any order, and their checksums show it if the lists differ") {
  Sum lists;
  lists.add(request_for(16, 2, "2", 7), initial_state(request_for(16, 2, "2", 7)));
  std::vector<Array> list;
  std::copy_if(lists.forms.begin(), lists.forms.end(), std::back_inserter(list),
               [](const Array& array) { return array.columns() == 7; });
  const EnumerationRequest request = request_for(16, 2, "2", 9);
  Sum whole;
  whole.add(request, initial_state(request, list));
  Random random(4);
  for (const bool same : {true, false}) {
    Sum sum;
    for (int index = 1; index <= 5; ++index) {
      std::shuffle(list.begin(), list.end(), random);
      for (Array& array : list) array = shuffled(random, array);
      if (!same && index == 5) list.pop_back();
      sum.add(request, initial_state(request, list, {index, 5}));
    }
    if (same) sum.check_equals(whole);
    CHECK((sum.checksum == 0) == same);
  }
}

TEST_CASE("class records give back what went in, and no cut passes for another array") {
  Random random(5);
  for (const int runs : {12, 64, 81, 130}) {
    const Family family{runs, 2, {3, 2, 5, 4}};
    ClassRecords records;
    std::vector<Array> written;
    Array parent = random_array(random, runs, {3, 2, 5});
    for (const int count : {1, 200, 3}) {
      parent.remove_last();
      parent.append(5, random_array(random, runs, {5}).column(0));
      ColumnList children(runs, 4);
      for (int i = 0; i < count; ++i) {
        children.push_back(random_array(random, runs, {4}).column(0));
        written.emplace_back(parent).append(4, children[i]);
      }
      records.add(parent, children);
    }
    const auto read = [&](std::string_view bytes) {
      std::vector<Array> arrays;
      io::ByteStream stream(bytes);
      read_class_records(stream, family, 4, [&](const Array& found, const ColumnList& children) {
        for (std::size_t i = 0; i < children.size(); ++i) arrays.emplace_back(found).append(4, children[i]);
      });
      return arrays;
    };
    CHECK((read(records.bytes) == written));
    CHECK_THROWS_AS(read(records.bytes.substr(0, records.bytes.size() - 1)), Damage);
    CHECK_THROWS_AS(read(records.bytes + '\x09'), Damage);
    CHECK_THROWS_AS(read(records.bytes + '\x02' + std::string(999, '\xff')), Damage);
  }
}

TEST_CASE("an estimate is exact for a narrow tree, and right on average for a wide one") {
  const EnumerationRequest narrow = request_for(12, 2, "2", 0);
  const Estimate exact = estimate(narrow, {narrow.problem.family().root()}, 1, 1, Stop());
  CHECK(exact.exact_columns == narrow.problem.family().columns());
  CHECK(exact.classes[6].value == 2);
  CHECK(exact.classes[12].high == 0);

  EnumerationRequest wide = request_for(20, 2, "2", 9);
  wide.audit = false;
  double sum = 0;
  constexpr int seeds = 100;
  for (int seed = 0; seed < seeds; ++seed) {
    const Estimate::Figure classes = estimate(wide, {wide.problem.family().root()}, seed, 0, Stop()).classes[9];
    CHECK(classes.low <= classes.high);
    sum += classes.value;
  }
  CHECK(sum / seeds > 2477 / 1.6);
  CHECK(sum / seeds < 2477 * 1.6);
}

#include "oasolve/api/enumerate.hpp"

#include <future>

#include <doctest/doctest.h>

#include "oasolve/api/extend.hpp"
#include "oasolve/api/status.hpp"
#include "oasolve/error.hpp"
#include "tests/support/files.hpp"

using namespace oasolve;
using namespace oasolve::test;

TEST_CASE("the classes come through a visitor, and can be enumerated or extended further") {
  ArraySource six;
  const ArrayTarget keep{.visit = [&](ArrayRecord&& record) { six.arrays.push_back(std::move(record)); }};
  CHECK(enumerate({.size = {.runs = 16, .columns = 6}, .output = keep}).complete);
  CHECK(six.arrays.size() == 27);
  CHECK(enumerate({.size = {.columns = 7}, .from = six}).results.at(0).classes == 55);
  CHECK(extend({.source = six, .columns = 7}).counts.results.at(0).classes == 55);
  CHECK_THROWS_AS(extend({.source = six, .columns = -1}), InputError);
  CHECK_THROWS_AS(extend({.source = six, .columns = 7, .new_levels = -2}), InputError);
  CHECK_THROWS_AS(enumerate({.size = {.runs = 16}, .least_columns = -1}), InputError);
}

TEST_CASE("a search reports progress, keeps a second call out of its store, and stops from another thread") {
  const ScratchFolder scratch;
  const EnumerateRequest request{.size = {.runs = 32}, .keep = "best", .out = scratch.path()};
  Stop stop;
  std::promise<void> under_way;
  std::once_flag once;
  const Control control{.stop = &stop, .threads = 1, .on_progress = [&](const Progress& progress) {
                          if (progress.count > 0) std::call_once(once, [&] { under_way.set_value(); });
                        }};
  auto search = std::async(std::launch::async, [&] { return enumerate(request, control); });
  under_way.get_future().wait();
  CHECK_THROWS_AS(enumerate(request, {.time_limit = 1}), InputError);
  CHECK(store_status({.folders = {scratch.path()}}).stores.at(0).state == "running");
  stop.request();
  const EnumerateAnswer answer = search.get();
  CHECK(!answer.complete);
  CHECK(answer.ending.cause == Ending::Cause::stop);
  const StatusAnswer status = store_status({.folders = {scratch.path()}});
  CHECK(status.stores.at(0).state == "stopped");
  CHECK(std::get<EnumerateAnswer>(status.result).results.at(0).classes == answer.results.at(0).classes);
}

TEST_CASE("parts are complete only once they are merged") {
  const ScratchFolder scratch;
  for (const std::string index : {"1", "2"}) {
    const EnumerateAnswer part =
        enumerate({.size = {.runs = 16, .columns = 7}, .out = scratch / index, .part = index + "/2"});
    CHECK((part.part_finished && !part.complete));
  }
  CHECK(!store_status({.folders = {scratch.path()}}).complete);
  const auto whole = std::get<EnumerateAnswer>(merge_parts({.folders = {scratch.path()}}).result);
  CHECK(whole.complete);
  CHECK(whole.results.back().classes == 55);
  CHECK_THROWS_AS(merge_parts({}), InputError);
}

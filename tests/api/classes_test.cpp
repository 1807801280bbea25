#include "oasolve/api/classes.hpp"

#include <stdexcept>

#include <doctest/doctest.h>

#include "oasolve/error.hpp"

using namespace oasolve;

TEST_CASE("visit_classes gives the classes of one size, and returns only if none is missing") {
  int seen = 0;
  const auto count = [&](const Array& array) { seen += array.columns() == 7 ? 1 : 1000; };
  visit_classes({.size = {.runs = 16, .columns = 7}}, count);
  CHECK(seen == 55);
  CHECK_THROWS_AS(visit_classes({.size = {.runs = 16}}, count), InputError);

  const ClassesRequest many{.size = {.runs = 24, .columns = 6}};
  Stop stop;
  const auto request_stop = [&](const Array&) { stop.request(); };
  CHECK_THROWS_AS(visit_classes(many, request_stop, {.stop = &stop, .threads = 1}), Stopped);
  const auto fail = [](const Array&) { throw std::domain_error("planted"); };
  CHECK_THROWS_AS(visit_classes(many, fail), std::domain_error);
}

#include "oasolve/api/analyze.hpp"

#include <doctest/doctest.h>

#include "oasolve/api/classify.hpp"
#include "oasolve/error.hpp"
#include "tests/support/arrays.hpp"
#include "tests/support/json.hpp"

using namespace oasolve;
using namespace oasolve::test;

namespace {

Array five_of_paley(int last) { return paley_array(11).project(std::vector{0, 1, 2, 3, last}); }

ArraySource projections() {
  ArraySource source;
  for (int last = 4; last < 11; ++last) source.arrays.push_back({five_of_paley(last)});
  return source;
}

}  // namespace

TEST_CASE("analyze ranks arrays in memory, and either keeps their figures or streams them") {
  AnalyzeRequest request{.source = projections(), .sort = "repeats", .reverse = true, .top = 2};
  const AnalyzeAnswer answer = analyze(request);
  REQUIRE(answer.arrays.size() == 2);
  CHECK(answer.arrays_read == 7);
  CHECK(answer.arrays[0].repeated_runs == 1);
  CHECK(answer.arrays[0].pattern == ScaledGwp{0, 0, 160, 80, 64});
  CHECK(answer.arrays[1].repeated_runs == 0);
  const Json json = Json::parse(to_json(answer));
  CHECK(json["complete"].text == "true");

  std::vector<Json> streamed;
  request.visit = [&](const AnalyzeAnswer&, const ArrayFigures& figures) {
    streamed.push_back(Json::parse(to_json(figures)));
  };
  CHECK(analyze(request).arrays.empty());
  CHECK(streamed == json["arrays"].items);

  CHECK_THROWS_AS(analyze({.source = projections(), .sort = "beauty"}), InputError);
  CHECK_THROWS_AS(analyze({.source = projections(), .top = 0}), InputError);
  CHECK_THROWS_AS(analyze({.source = {.arrays = {{Array()}}}}), InputError);
  CHECK_THROWS_AS(report_effects({.array = five_of_paley(4), .blocks = {0, 1}}), InputError);
}

TEST_CASE("a stop leaves the costly figures out, and ends the list") {
  Stop stop;
  const AnalyzeAnswer answer = analyze(
      {.source = projections(), .report = true, .on_partial = [&](const auto&, const auto&) { stop.request(); }},
      {.stop = &stop});
  CHECK(answer.ending.cause == Ending::Cause::stop);
  REQUIRE(answer.arrays.size() == 1);
  using enum CostlyFigure;
  CHECK(answer.arrays[0].left_out == std::vector{resolution, j, model, group, capacity});
  CHECK_FALSE(answer.report);
  CHECK(classify({projections()}, {.stop = &stop}).ending.early());
}

TEST_CASE("blocks take their interaction and their degree of freedom") {
  ArrayRecord record{.array = Array::full_factorial(8, std::vector{2, 2, 2}), .blocks = {0, 0, 1, 1, 1, 1, 0, 0}};
  const Json json = Json::parse(to_json(analyze({.source = {.arrays = {record}}, .report = true})));
  const Json& confounded = json["arrays"][0]["blocks"]["confounded"];
  REQUIRE(confounded.items.size() == 1);
  CHECK(confounded[0]["columns"].integers() == std::vector<BigInt>{1, 2});
  CHECK(confounded[0]["aliasing"].text == "1");
  CHECK(json["report"]["clear_interactions"].integer() == 2);
  CHECK(json["report"]["residual_df"].integer() == 3);
}

TEST_CASE("classify sorts arrays in memory, and gives the isomorphism of two") {
  CHECK(classify({projections()}).class_sizes.size() == 2);
  Random random(1);
  const Array array = five_of_paley(4);
  const Array copy = shuffled(random, array);
  const auto two = classify({{.arrays = {{array}, {copy}}}}).comparison.value_or(ClassifyAnswer::Comparison());
  CHECK(is_isomorphism(two.isomorphism.value_or(Relabelling()), array, copy));
  CHECK(canonical_form(array) == canonical_form(copy));
}

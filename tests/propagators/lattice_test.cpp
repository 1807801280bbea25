#include <algorithm>

#include <doctest/doctest.h>

#include "oasolve/harness.hpp"
#include "oasolve/registry.hpp"
#include "propagators/lattice/kernel.hpp"
#include "propagators/lattice/prepared_lattice.hpp"
#include "tests/support/arrays.hpp"

using namespace oasolve;
using namespace oasolve::lattice;

namespace {

Array factorial(int runs, int levels, int columns) {
  return Array::full_factorial(runs, std::vector<int>(columns, levels));
}

Shape shape_of(const Array& parent, int strength, int levels) {
  return Shape::of(CountSystem(parent, strength, levels), nullptr).value();
}

std::vector<Counts> all_solutions(const Tree& tree, std::int64_t budget) {
  std::vector<Counts> solutions;
  for (std::vector<Node> open(1); !open.empty();) {
    const Findings found = tree.walk(open.back(), budget);
    open.pop_back();
    open.insert(open.end(), found.open.begin(), found.open.end());
    solutions.insert(solutions.end(), found.solutions.begin(), found.solutions.end());
  }
  std::sort(solutions.begin(), solutions.end());
  return solutions;
}

}  // namespace

TEST_CASE("the lattice passes the harness") {
  for (const Family& family :
       {Family::make(12, 2, {2}), Family::make(16, 2, {2}, 9), Family::make(24, 3, {2}, 7), Family::make(6, 1, {3}, 3),
        Family::make(12, 1, {2}, 4), Family::make(9, 2, {3}), Family::make(16, 2, {4}),
        Family::make(12, 2, {3, 2, 2, 2}), Family::make(12, 2, {2, 2, 3, 2}), Family::make(27, 3, {3}),
        Family::make(128, 7, {2})}) {
    CAPTURE(family.runs);
    const HarnessReport report =
        test_constraint(family, *Registry::standard().make(family, "orthogonality=lattice"), {.walks = 3});
    CHECK_MESSAGE(!report.fault, report.fault.value_or(""));
    CHECK(report.accepted > 0);
    CHECK(report.early_prunings > 0);
  }
}

// With no equal runs every solution lies on the ball itself and meets its support, so only the margins keep it.
// The numbers are those of the resilient Boolean functions, and of the Latin squares and cubes.
TEST_CASE("solutions on the very edge of both cuts are kept") {
  const auto count = [](int runs, int levels, int columns, int strength) {
    return all_solutions(Tree(shape_of(factorial(runs, levels, columns), strength, levels)), 1 << 20).size();
  };
  CHECK(count(16, 2, 4, 1) == 12870);
  CHECK(count(16, 2, 4, 2) == 222);
  CHECK(count(32, 2, 5, 3) == 552);
  CHECK(count(512, 2, 9, 9) == 2);
  CHECK(count(16, 4, 2, 2) == 576);
  CHECK(count(81, 3, 4, 4) == 48);
}

TEST_CASE("a walk that is cut into pieces finds each solution once") {
  const Tree tree(shape_of(factorial(48, 2, 4), 3, 2));
  const std::vector<Counts> whole = all_solutions(tree, std::int64_t{1} << 40);
  CHECK(whole.size() > 100);
  CHECK(std::adjacent_find(whole.begin(), whole.end()) == whole.end());
  for (const int budget : {0, 7, 1000}) CHECK(all_solutions(tree, budget) == whole);
}

TEST_CASE("the kernel has the right dimension, and sees what only integers forbid") {
  CHECK(integer_solutions(CountSystem(factorial(128, 2, 7), 4, 2), nullptr).value().dimension() == 128 - 64);
  CHECK(integer_solutions(CountSystem(factorial(81, 3, 4), 3, 3), nullptr).value().dimension() == 2 * (81 - 33));

  // Three columns whose product is constant: each of their four kinds of run would have to be halved.
  const auto product_is_constant = [](int repeats) {
    std::vector<std::vector<int>> rows;
    rows.reserve(4 * repeats);
    for (int run = 0; run < 4 * repeats; ++run) rows.push_back({run / 2 % 2, run % 2, (run / 2 + run) % 2});
    return integer_solutions(CountSystem(Array::from_rows(rows), 2, 2), nullptr);
  };
  CHECK(!product_is_constant(3));
  CHECK(product_is_constant(4));
}

TEST_CASE("fixed runs leave the solutions that agree with them") {
  const Array parent = factorial(32, 2, 5);
  std::vector<int> partial(32, open_run);
  partial[0] = partial[5] = 1;
  partial[31] = 0;
  std::vector<Counts> expected;
  for (Counts counts : all_solutions(Tree(shape_of(parent, 3, 2)), 1000)) {
    if (counts[0] != 1 || counts[5] != 1 || counts[31] != 0) continue;
    for (const int run : {31, 5, 0}) counts.erase(counts.begin() + run);
    expected.push_back(counts);
  }
  CHECK(!expected.empty());
  CHECK(all_solutions(Tree(Shape::of(CountSystem(parent, 3, 2, partial), nullptr).value()), 1000) == expected);
}

TEST_CASE("integer vectors refuse to overflow") {
  IntegerVector a(3);
  IntegerVector b(3);
  a.set(0, 1 << 30);
  b.set(0, -(1 << 20));
  CHECK_THROWS_AS(a.set(1, std::int64_t{1} << 31), OutOfRange);
  CHECK_THROWS_AS(a.subtract(1 << 10, b), OutOfRange);
  CHECK_THROWS_AS(a.subtract(std::nan(""), b), OutOfRange);
  CHECK(a[0] == 1 << 30);
  a.subtract(-1000, b);
  CHECK(a[0] == 24 << 20);
}

TEST_CASE("the margins follow the measured errors of the frame") {
  const Frame good = shape_of(factorial(128, 2, 7), 4, 2).frame();
  const Margins tight = certify(good);
  CHECK(tight.ball > good.squared_radius);
  CHECK(tight.ball < 1.001 * good.squared_radius);
  CHECK(tight.support > 0);
  CHECK(tight.support < 0.001 * good.squared_radius);

  const auto bent_by = [&](double error) {
    Frame frame = good;
    frame.axes[40][3] += error;
    return certify(frame);
  };
  CHECK(bent_by(1e-8).support > 2 * tight.support);
  CHECK_THROWS_AS(bent_by(1e-3), OutOfRange);
  CHECK_THROWS_AS(bent_by(std::nan("")), OutOfRange);
}

TEST_CASE("sums have the same bits with and without vector instructions") {
  test::Random random(5);
  std::vector<double> a(200);
  std::vector<double> b(200);
  for (double& x : a) x = 1.0 / test::draw(random, 1, 1000);
  for (double& x : b) x = test::draw(random, -1000, 1000) / 7.0;
  volatile double lanes[8] = {};
  for (std::size_t i = 0; i < a.size(); ++i) {
    const volatile double product = a[i] * b[i];
    lanes[i % 8] = lanes[i % 8] + product;
  }
  const double plain =
      ((lanes[0] + lanes[4]) + (lanes[2] + lanes[6])) + ((lanes[1] + lanes[5]) + (lanes[3] + lanes[7]));
  CHECK(vectorised([&] { return dot(a.data(), b.data(), 200); }) == plain);
}

TEST_CASE("the route is chosen by cost") {
  CHECK(if_cheaper(factorial(128, 2, 7), 4, 2, false));
  CHECK(if_cheaper(factorial(81, 3, 4), 3, 3, false));
  CHECK(!if_cheaper(factorial(64, 4, 3), 3, 4, false));
  CHECK(!if_cheaper(factorial(24, 2, 3), 2, 2, false));

  const Array parent = test::paley_array(31).project(std::vector{0, 1, 2, 3, 4, 5, 6, 7, 8});
  CHECK(if_cheaper(parent, 2, 2, false));
  CHECK(!if_cheaper(parent, 2, 2, true));
}

// A user's program that needs every name in the installed headers of release 0.1.

#include <oasolve/constraint_value.hpp>
#include <oasolve/for_each_class.hpp>
#include <oasolve/harness.hpp>
#include <oasolve/registry.hpp>
#include <oasolve/run.hpp>

#include "arrays.hpp"
#include "columns.hpp"
#include "constraints.hpp"

namespace guard {
namespace {

/// Of the 27 classes of OA(16,6,2,2), so many have no |J| of three columns above 8.
constexpr int capped_classes = 17;

Family sixteen_runs() { return Family::make(16, 2, {2}, 6); }

void use_scores() {
  static_assert(Standing::last_bit == 63 && Standing::bit_of(2) == 4 && Standing::bit_of(70) == Word{1} << 63);
  const Array parent = half_fraction().without(2);
  ColumnList columns = list_of({0b0110});
  const std::vector<Standing> standings = PlainShare().keep_highest(parent, columns);
  EXPECT(standings == std::vector<Standing>{{.score = 16, .ties = 0b11}});
  EXPECT(FastShare().keep_highest(parent, columns) == standings && PlainShare().share_order() == 0);
}

void use_constraints() {
  const Family family = sixteen_runs();
  const std::shared_ptr<const Constraint> plain = std::make_shared<PlainCap>(8);
  const std::shared_ptr<const Constraint> scored = std::make_shared<ScoredCap>(8);
  Constraints ways{plain, scored};
  for (const Way way : {Way::rule, Way::mask_propagator, Way::rule_propagator, Way::linear}) {
    ways.push_back(std::make_shared<FastCap>(8, way));
  }
  for (const auto& way : ways) {
    Constraints constraints = Registry::standard().make_all(family, {});
    constraints.push_back(way);
    EXPECT(count_classes(family, constraints) == capped_classes);
    const HarnessOptions options{.seed = 2, .walks = 1, .assignments = 2};
    const HarnessReport report = test_constraint(Family::make(12, 2, {2}, 5), *way, options);
    EXPECT(!report.fault && report.parents > 0 && report.accepted > 0 && report.rejected > 0);
  }
  EXPECT(plain->hereditary() && !plain->score() && !plain->hereditary_form() && plain->settled_order() == 0);
  EXPECT(!scored->hereditary() && hereditary_only({scored, plain}) == Constraints{plain});
  const Constraints strict{plain, std::make_shared<PlainCap>(0)};
  EXPECT(first_broken(strict, half_fraction()) == strict[1].get() && !first_broken({plain}, half_fraction()));
}

void use_harness() {
  struct TooStrict : PlainCap {
    using PlainCap::PlainCap;
    [[nodiscard]] std::unique_ptr<const Prepared> prepare(const Array& parent, int /*levels*/) const override {
      return prepare_rule(CapRule{products_of(parent), 0});
    }
  };
  const Family family = Family::make(12, 2, {2}, 4);
  const std::optional<std::string> fault = test_constraint(family, TooStrict(4)).fault;
  EXPECT(fault && !fault->empty());
  const auto strict = Registry::standard().make(sixteen_runs(), "max-j3=0");
  EXPECT(test_constraint(sixteen_runs(), *strict, HarnessOptions{1, 6, 6}).early_prunings > 0);
}

Registry own_registry() {
  Registry registry = Registry::standard();
  registry.add({"cap", "V", "A cap on |J|", [](const Family& /*family*/, std::string_view value) {
                  return std::make_shared<PlainCap>(whole_value("cap", value, 0, 512));
                }});
  registry.add(Registry::Entry{.name = "cap-j",
                               .value = "V",
                               .help = "The same, as cap-j3=V",
                               .make =
                                   [](const Family& /*family*/, std::string_view value) {
                                     return std::make_shared<PlainCap>(whole_value("cap-j3", value.substr(2), 0, 512));
                                   },
                               .numbered = true});
  registry.add_propagator({"linear", "max-j", "Two inequalities for each J",
                           [](const Family& /*family*/, std::string_view value, const Array& parent, int /*levels*/) {
                             const int cap = whole_value("max-j3", value.substr(2), 0, 512);
                             return std::make_unique<PreparedCap>(parent, cap, Way::linear);
                           }});
  registry.add_brancher({"backward", "The last run first", branch_backward});
  return registry;
}

template <typename Item>
bool lists(const std::vector<Item>& items, std::string_view name) {
  return std::any_of(items.begin(), items.end(), [&](const Item& item) { return item.name == name; });
}

void use_registry() {
  const Family family = sixteen_runs();
  Registry registry = own_registry();
  for (const char* name : {"orthogonality", "min-j", "bound", "min-distance", "max-j", "fold-over", "cap"}) {
    EXPECT(lists(registry.entries(), name));
  }
  EXPECT(lists(registry.propagators(), "none") && lists(registry.propagators(), "linear"));
  EXPECT(lists(registry.branchers(), "random") && lists(registry.branchers(), "backward"));
  EXPECT(Registry().entries().empty());
  EXPECT(registry.make(family, "cap-j3=8")->name() == "cap=8" &&
         registry.make(family, "max-j3=8")->name() == "max-j3=8");
  const Constraints all = registry.make_all(family, {"cap=8", "orthogonality", "cap=8"});
  EXPECT(all.size() == 2 && all[0]->name() == "orthogonality");
  EXPECT(throws<InputError>([&] { return registry.make(family, "cap=513"); }));
  EXPECT(throws<InputError>([&] { return registry.make(family, "unknown"); }));
  EXPECT(throws<InputError>([&] { registry.use_propagator("unknown"); }));
  EXPECT(throws<InputError>([&] { registry.use_brancher("unknown"); }));

  int prepared = 0;
  int branched = 0;
  registry.add_propagator(Registry::Propagator{
      .name = "counted",
      .constraint = "max-j",
      .help = "Counts its parents",
      .prepare = [&](const Family& /*family*/, std::string_view /*value*/, const Array& parent, int /*levels*/) {
        ++prepared;
        return prepare_rule(CapRule{products_of(parent), 8});
      }});
  registry.add_brancher(
      Registry::Brancher{.name = "counted", .help = "Counts too", .post = [&](const Array& parent, ColumnSpace& space) {
                           ++branched;
                           branch_backward(parent, space);
                         }});
  registry.use_propagator("counted");
  registry.use_brancher("counted");
  EXPECT(count_classes(family, registry.make_all(family, {"max-j3=8"})) == capped_classes);
  EXPECT(prepared > 0 && branched > 0);
}

void use_for_each_class() {
  const Family family = Family::make(20, 2, {2}, 8);
  std::vector<ScaledGwp> patterns;
  for_each_class(family, Registry::standard().make_all(family, {"min-distance=1"}), [&](const Array& array) {
    if (array.columns() == 8) patterns.push_back(scaled_gwp(array));
  });
  EXPECT(patterns.size() == 1557 && (*std::min_element(patterns.begin(), patterns.end()))[2].get_str() == "896");

  const Family mixed = Family::make(18, 2, parse_levels("3^7,2"));
  const Constraints orthogonality = Registry::standard().make_all(mixed, {});
  EXPECT(count_classes(mixed, orthogonality) == 3);
  EXPECT(throws<CheckError>(
      [&] { for_each_class(mixed, orthogonality, [](const Array&) { throw CheckError("stop"); }); }));
}

int status_of(std::vector<const char*> words) {
  words.insert(words.begin(), "mine");
  return run(static_cast<int>(words.size()), words.data(), own_registry());
}

void use_run() {
  EXPECT(status_of({"enumerate", "-N", "16", "-k", "6", "--constraint", "cap=8", "--audit"}) == 0);
  EXPECT(status_of({"harness", "-N", "12", "-k", "5", "--constraint", "max-j3=4", "--propagator", "linear",
                    "--brancher", "backward"}) == 0);
  EXPECT(status_of({"enumerate", "-N", "16", "--constraint", "cap=x"}) == 2);
}

}  // namespace
}  // namespace guard

int main() try {
  using namespace guard;
  for (const auto use :
       {use_bits, use_array, use_statistics, use_family, use_errors, use_column_list, use_partial_column,
        use_column_space, use_scores, use_constraints, use_harness, use_registry, use_for_each_class, use_run}) {
    use();
  }
  return failures == 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::puts(error.what());
  return 1;
}

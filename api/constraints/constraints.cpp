#include "oasolve/api/constraints.hpp"

#include "api/framework/call.hpp"
#include "api/framework/report.hpp"
#include "oasolve/registry.hpp"

namespace oasolve {

ConstraintsAnswer list_constraints(const ConstraintsRequest& /*request*/, const Control& control) {
  const Call call(control);
  const Registry& registry = call.registry();
  ConstraintsAnswer answer;
  for (const Registry::Entry& one : registry.entries()) {
    const std::string usage = one.name + (one.numbered ? "N" : "") + (one.value.empty() ? "" : "=") + one.value;
    answer.constraints.push_back({.name = one.name, .help = one.help, .usage = usage});
  }
  for (const Registry::Propagator& one : registry.propagators()) {
    answer.propagators.push_back({.name = one.name, .help = one.help, .constraint = one.constraint});
  }
  for (const Registry::Brancher& one : registry.branchers()) answer.branchers.push_back({one.name, one.help});
  for (const Registry::Solver& one : registry.solvers()) answer.solvers.push_back({one.name, one.help});
  return answer;
}

std::string to_json(const ConstraintsAnswer& answer) {
  JsonWriter json = begin_report("constraints");
  json.end_object();
  const auto write = [&](std::string_view kind, const std::vector<ConstraintsAnswer::Item>& items) {
    json.key(kind).begin_list();
    for (const ConstraintsAnswer::Item& item : items) {
      json.begin_object().field("name", item.name);
      if (&items == &answer.constraints) json.field("usage", item.usage);
      if (&items == &answer.propagators) json.field("constraint", item.constraint);
      json.field("help", item.help).end_object();
    }
    json.end_list();
  };
  write("constraints", answer.constraints);
  write("propagators", answer.propagators);
  write("branchers", answer.branchers);
  write("solvers", answer.solvers);
  return json.end_object().take();
}

}  // namespace oasolve

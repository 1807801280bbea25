#include <fmt/format.h>

#include "cli/framework/commands.hpp"
#include "cli/framework/report.hpp"
#include "cli/options/options.hpp"
#include "cli/text/table.hpp"
#include "oasolve/registry.hpp"

namespace oasolve::cli::constraints_command {
namespace {

std::string usage_of(const Registry::Entry& entry) {
  return fmt::format("{}{}{}{}", entry.name, entry.numbered ? "N" : "", entry.value.empty() ? "" : "=", entry.value);
}

void print_text(const Registry& registry) {
  constexpr Table::Align left = Table::Align::left;
  Table constraints({{"--constraint", left}, {"meaning", left}});
  for (const Registry::Entry& entry : registry.entries()) constraints.add({usage_of(entry), entry.help});
  Table propagators({{"--propagator", left}, {"for", left}, {"method", left}});
  for (const Registry::Propagator& one : registry.propagators()) {
    propagators.add({one.name, one.constraint.empty() ? "all but orthogonality" : one.constraint, one.help});
  }
  Table branchers({{"--brancher", left}, {"method", left}});
  for (const Registry::Brancher& one : registry.branchers()) branchers.add({one.name, one.help});
  fmt::print("{}\n{}\n{}", constraints.text(), propagators.text(), branchers.text());
}

void print_json(const Registry& registry) {
  JsonWriter json = begin_report("constraints");
  json.end_object().key("constraints").begin_list();
  for (const Registry::Entry& entry : registry.entries()) {
    json.begin_object()
        .field("name", entry.name)
        .field("usage", usage_of(entry))
        .field("help", entry.help)
        .end_object();
  }
  json.end_list().key("propagators").begin_list();
  for (const Registry::Propagator& one : registry.propagators()) {
    json.begin_object()
        .field("name", one.name)
        .field("constraint", one.constraint)
        .field("help", one.help)
        .end_object();
  }
  json.end_list().key("branchers").begin_list();
  for (const Registry::Brancher& one : registry.branchers()) {
    json.begin_object().field("name", one.name).field("help", one.help).end_object();
  }
  print_report(json.end_list());
}

Status list_constraints(const Arguments& arguments, const Registry& registry) {
  arguments.has(option::json) ? print_json(registry) : print_text(registry);
  return Status::answered;
}

}  // namespace

Command command() {
  return {"constraints",
          "List the constraints, propagators and branchers that can be asked for by name",
          "  oasolve constraints\n"
          "  oasolve enumerate -N 32 --constraint fold-over   use one",
          {option::json},
          list_constraints};
}

}  // namespace oasolve::cli::constraints_command

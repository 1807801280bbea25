// The module oasolve._native. _native.pyi declares the same for type checkers.
#include <exception>
#include <string>
#include <utility>

#include <nanobind/nanobind.h>
#include <nanobind/stl/string.h>

#include "cli/framework/commands.hpp"
#include "commands.hpp"
#include "oa/io/files/replaced_file.hpp"
#include "oasolve/api/design.hpp"
#include "oasolve/api/version.hpp"
#include "oasolve/error.hpp"
#include "python_constraint.hpp"

namespace oasolve::python {
namespace {

namespace nb = nanobind;

/// A message may quote bytes of a file that are no UTF-8.
nb::object text_of(std::string_view text) {
  return nb::steal(PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace"));
}

Value value_of(nb::handle object) {
  Value value;
  if (nb::isinstance<nb::bytes>(object)) {
    const auto bytes = nb::borrow<nb::bytes>(object);
    value.text.assign(bytes.c_str(), bytes.size());
    return value;
  }
  std::vector<Value>& items = value.items.emplace();
  for (const nb::handle item : object) {
    items.push_back(value_of(item));
    if (!items.back().items) value.text += (items.size() > 1 ? "," : "") + items.back().text;
  }
  return value;
}

/// Runs the work without the interpreter's lock. Gives the kind of its failure and the message, which _call.py turns
/// into an exception, or else "" and the text that the work returns.
nb::tuple outcome_of(PythonJob& job, const std::function<std::string()>& work) {
  std::pair<const char*, std::string> outcome;
  try {
    const nb::gil_scoped_release unlocked;
    outcome = {"", work()};
  } catch (const InputError& error) {
    outcome = {"input", error.what()};
  } catch (const CheckError& error) {
    outcome = {"check", error.what()};
  } catch (const ResourceError& error) {
    outcome = {"resource", error.what()};
  } catch (const DesignNotFound& error) {
    outcome = {"not found", error.what()};
  } catch (const Stopped& error) {
    outcome = {"stopped", error.what()};
  } catch (const std::bad_alloc&) {
    outcome = {"memory", "out of memory"};
  } catch (const std::exception& error) {
    outcome = {"other", error.what()};
  }
  job.rethrow_failure();
  return nb::make_tuple(outcome.first, text_of(outcome.second));
}

nb::tuple run(PythonJob& job, const std::string& name, const nb::dict& given) {
  Keywords keywords;
  for (const auto& [keyword, value] : given) keywords.add(nb::cast<std::string>(keyword), value_of(value));
  return outcome_of(job, [&] {
    Reply reply = run_command(name, std::move(keywords), job);
    if (reply.ending.cause == Ending::Cause::failure) {
      job.control.on_note("warning: " + reply.ending.failure + "; the answer is incomplete");
    }
    return std::move(reply.json);
  });
}

/// The page of an earlier job. It also goes to the file, unless `path` is empty.
nb::tuple page(PythonJob& job, const PythonJob& earlier, const nb::bytes& path) {
  return outcome_of(job, [&, file = value_of(path).text] {
    std::string html = earlier.page(job.control);
    if (!file.empty()) replace_file(file, html);
    return html;
  });
}

nb::tuple fetch(PythonJob& job, double seconds) {
  News news;
  {
    const nb::gil_scoped_release unlocked;
    news = job.fetch(seconds);
  }
  nb::list arrays;
  for (const auto& [runs, columns, entries] : news.arrays) {
    arrays.append(nb::make_tuple(runs, columns, nb::bytes(entries.data(), entries.size())));
  }
  nb::list notes;
  for (const std::string& note : news.notes) notes.append(text_of(note));
  return nb::make_tuple(arrays, notes, text_of(news.progress), news.finished);
}

nb::dict options() {
  nb::dict commands;
  for (const cli::Command& command : cli::all_commands()) {
    if (command.run == nullptr) continue;
    nb::list list;
    for (const cli::Option& option : command.options) {
      list.append(nb::make_tuple(text_of(option.name), text_of(option.letter), option.required));
    }
    commands[text_of(command.name)] = list;
  }
  return commands;
}

void define(nb::module_& module) {
  nb::set_leak_warnings(false);  // An answer that lives to the end holds a job.
  module.def("version", version);
  module.def("options", options);
  nb::class_<PythonJob>(module, "Job")
      .def(nb::init<>())
      .def("add_constraint", &PythonJob::add_constraint)
      .def("run", run)
      .def("page", page)
      .def("has_page", [](const PythonJob& job) { return job.page != nullptr; })
      .def("fetch", fetch)
      .def("finish", [](PythonJob& job) { job.finish(); })
      .def("cancel", [](PythonJob& job) { job.cancel(); });
}

}  // namespace
}  // namespace oasolve::python

// NOLINTNEXTLINE(performance-unnecessary-value-param)
NB_MODULE(_native, module) { oasolve::python::define(module); }

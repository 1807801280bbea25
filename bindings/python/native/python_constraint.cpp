// Arrays go to Python as bytes, one for each entry. _constraint.py turns them into NumPy arrays.
#include "python_constraint.hpp"

#include <algorithm>
#include <cstring>
#include <memory>
#include <utility>

#include <nanobind/stl/string.h>

#include "oasolve/column_list.hpp"
#include "oasolve/column_score.hpp"
#include "oasolve/constraint.hpp"
#include "oasolve/rule.hpp"

namespace oasolve::python {
namespace {

namespace nb = nanobind;

nb::bytes bytes_of(const std::string& text) { return nb::bytes(text.data(), text.size()); }

std::string rows_of(const Array& array) {
  std::string entries;
  append_rows(array, entries);
  return entries;
}

class PythonConstraint final : public Constraint, private ColumnScore {
 public:
  PythonConstraint(PythonJob& job, nb::handle adapter)
      : job_(job),
        adapter_(adapter),
        name_(nb::cast<std::string>(adapter.attr("name"))),
        prunes_(nb::cast<bool>(adapter.attr("prunes"))),
        scored_(nb::cast<bool>(adapter.attr("scored"))) {}

  [[nodiscard]] std::string name() const override { return name_; }

  [[nodiscard]] bool holds(const Array& array) const override {
    bool result = false;
    job_.in_python([&] { result = adapter_.attr("holds")(array.runs(), bytes_of(rows_of(array))).is(Py_True); });
    return result;
  }

  [[nodiscard]] std::unique_ptr<const Prepared> prepare(const Array& parent, int levels) const override {
    return prunes_ ? prepare_rule(Rule{this, &parent, rows_of(parent)}) : Constraint::prepare(parent, levels);
  }

  /// In pieces, so that a long list neither fills the memory nor delays a stop.
  void filter(const Array& parent, ColumnList& columns) const override {
    constexpr std::size_t piece = 1024;
    const std::size_t runs = parent.runs();
    const std::string rows = rows_of(parent);
    std::string kept;
    std::vector<Level> entries;
    for (std::size_t first = 0; first < columns.size(); first += piece) {
      if (first > 0) job_.stop.throw_if_requested();
      const std::size_t count = std::min(piece, columns.size() - first);
      entries.resize(count * runs);
      for (std::size_t i = 0; i < count; ++i) unpack(columns[first + i], std::span(entries).subspan(i * runs, runs));
      kept += call("filter", runs, rows, std::string(entries.begin(), entries.end()));
    }
    std::size_t next = 0;
    columns.keep_if([&](Column /*column*/) { return kept.at(next++) != 0; });
  }

  [[nodiscard]] const ColumnScore* score() const override { return scored_ ? this : nullptr; }

 private:
  /// The user's rule sees only unfinished columns, and may be as weak as it likes: the definition has the last word.
  struct Rule {
    const PythonConstraint* constraint;
    const Array* parent;
    std::string rows;

    bool prune(PartialColumn& column) const { return column.count_open() > 0 ? narrow(column) : accepts(column); }

    bool narrow(PartialColumn& column) const {
      std::string allowed;
      for (int run = 0; run < column.runs(); ++run) {
        for (int level = 0; level < column.levels(); ++level) allowed.push_back(column.run_may(run, level) ? 1 : 0);
      }
      allowed = constraint->call("prune", column.runs(), rows, allowed);
      std::size_t next = 0;
      for (int run = 0; run < column.runs(); ++run) {
        for (int level = 0; level < column.levels(); ++level) {
          if (allowed.at(next++) == 0 && !column.forbid_run(run, level)) return false;
        }
      }
      return true;
    }

    [[nodiscard]] bool accepts(const PartialColumn& column) const {
      std::vector<Word> packed;
      for (int level = 1; level < column.levels(); ++level) {
        for (int word = 0; word < column.words(); ++word) packed.push_back(column.has(level, word));
      }
      Array child = *parent;
      child.append(column.levels(), packed);
      return constraint->holds(child);
    }
  };

  [[nodiscard]] std::vector<std::int64_t> scores(const Array& array) const override {
    const std::string bytes = call("scores", array.runs(), rows_of(array));
    std::vector<std::int64_t> result(bytes.size() / sizeof(std::int64_t));
    std::memcpy(result.data(), bytes.data(), result.size() * sizeof(std::int64_t));
    return result;
  }

  template <typename... Tables>
  std::string call(const char* method, std::size_t runs, const Tables&... tables) const {
    std::string result;
    job_.in_python([&] {
      const auto bytes = nb::cast<nb::bytes>(adapter_.attr(method)(runs, bytes_of(tables)...));
      result.assign(bytes.c_str(), bytes.size());
    });
    return result;
  }

  PythonJob& job_;
  nb::handle adapter_;
  std::string name_;
  bool prunes_;
  bool scored_;
};

}  // namespace

void PythonJob::add_constraint(nb::handle adapter) {
  auto constraint = std::make_shared<const PythonConstraint>(*this, adapter);
  registry.add({.name = constraint->name(),
                .value = "",
                .help = "Written in Python",
                .make = [constraint](const Family& /*family*/, std::string_view /*value*/) { return constraint; }});
}

void PythonJob::in_python(const std::function<void()>& work) {
  const nb::gil_scoped_acquire lock;
  if (failure_) throw Stopped();
  try {
    work();
    return;
  } catch (const nb::python_error&) {
    if (!failure_) failure_ = std::current_exception();
  }
  cancel();
  throw Stopped();
}

void PythonJob::rethrow_failure() {
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

}  // namespace oasolve::python

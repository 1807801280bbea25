#pragma once

#include <exception>
#include <functional>

#include <nanobind/nanobind.h>

#include "job.hpp"

namespace oasolve::python {

/// A job whose constraints may be written in Python. Their first exception stops it, and is kept for the caller.
class PythonJob : public Job {
 public:
  /// `adapter` is an Adapter of _constraint.py. The caller keeps it alive while the job runs.
  void add_constraint(nanobind::handle adapter);

  /// Runs the work with the interpreter's lock. Throws Stopped if it or earlier work has thrown.
  void in_python(const std::function<void()>& work);

  /// Throws that first exception, if there is one. The caller holds the interpreter's lock.
  void rethrow_failure();

 private:
  std::exception_ptr failure_;  ///< Guarded by the interpreter's lock.
};

}  // namespace oasolve::python

#pragma once

#include <string>

#include "job.hpp"
#include "keywords.hpp"
#include "oasolve/api/files.hpp"
#include "oasolve/api/options.hpp"

namespace oasolve::python {

/// Reads the parts that several requests share.
class Reader : public Keywords {
 public:
  Reader(Keywords keywords, Job& job) : Keywords(std::move(keywords)), job_(job) {}

  [[nodiscard]] Job& job() const { return job_; }

  /// The last step before the library is called.
  const Control& control();

  std::vector<int> levels();

  /// With `single_column`, a list of one level, or "3^1", is one column. Otherwise it is the levels of all.
  Size size(bool single_column = false);

  ConstraintOptions constraints();
  SolverOptions solver();

  /// Each item of the keyword is a kind and a text: "file" and a path, or the form and the content of a table.
  /// `hadamard` holds unless that keyword is given.
  ArraySource source(const std::string& name, HadamardAs hadamard = HadamardAs::first_array);

  /// The file that `output` names. Without one, the arrays go to Python if they are `wanted`.
  ArrayTarget target(bool wanted = true);

  template <typename Request>
  void store(Request& request) {
    (*this)("out", request.out);
    (*this)("part", request.part);
    (*this)("checkpoint_seconds", request.checkpoint_seconds);
    (*this)("estimate", request.estimate);
    (*this)("seed", request.seed, 0);
  }

 private:
  Job& job_;
};

}  // namespace oasolve::python

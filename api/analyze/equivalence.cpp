#include "api/analyze/equivalence.hpp"

#include "oasolve/error.hpp"
#include "symmetry/forms/normal_form.hpp"
#include "symmetry/hadamard/hadamard_symmetry.hpp"

namespace oasolve {

Equivalence equivalence_of(std::string_view name) {
  if (name == "od") return Equivalence::od;
  if (!name.empty() && name != "isomorphism") refuse("`equivalence` takes isomorphism or od, not '{}'", name);
  return Equivalence::isomorphism;
}

Array class_form(const ArrayRecord& record, Equivalence equivalence, const Stop& stop) {
  const Array& array = record.array;
  if (is_whole_matrix(record)) return HadamardSymmetry(Hadamard(array), &stop).canonical_form().entries();
  if (equivalence == Equivalence::isomorphism) return canonical_form(array, &stop);
  for (int column = 0; column < array.columns(); ++column) {
    if (array.levels(column) <= 2) continue;
    refuse("OD-equivalence is for two-level arrays, and column {} of {} has {} levels; leave out `equivalence`",
           record.column_name(column), record.origin(), array.levels(column));
  }
  return od_canonical_form(array, &stop);
}

}  // namespace oasolve

#pragma once

#include <string_view>

#include "oasolve/record.hpp"
#include "oasolve/stop.hpp"

namespace oasolve {

enum class Equivalence { isomorphism, od };

/// From the field `equivalence` of a request. Throws InputError.
Equivalence equivalence_of(std::string_view name);

/// Whether the record is a whole Hadamard matrix. Those always go by Hadamard equivalence.
inline bool is_whole_matrix(const ArrayRecord& record) {
  return record.hadamard && record.array.runs() == record.array.columns();
}

/// Equal for two records exactly if they are equivalent. Throws InputError if the equivalence has no meaning for the
/// array, and Stopped.
Array class_form(const ArrayRecord& record, Equivalence equivalence, const Stop& stop);

}  // namespace oasolve

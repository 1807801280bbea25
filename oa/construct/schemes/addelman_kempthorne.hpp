#pragma once

#include "oasolve/array.hpp"
#include "oasolve/stop.hpp"

namespace oasolve {

/// The OA(2q^n, 2(q^n-1)/(q-1) - 1, q, 2) of Addelman and Kempthorne (1961), for any prime power q and n >= 2.
/// Each half of its runs has balanced columns, so a two-level column that tells the halves apart may be added.
/// Throws InputError, and Stopped.
Array addelman_kempthorne(int levels, int dimension, const Stop* stop = nullptr);

}  // namespace oasolve

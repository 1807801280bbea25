#pragma once

namespace oasolve {

/// The formats in which arrays are written.
enum class Format { text, oa, oa_binary, csv, tsv, json, latex };

}  // namespace oasolve

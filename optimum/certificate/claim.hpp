#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string_view>

#include "oasolve/array.hpp"
#include "oasolve/family.hpp"

/// What the writers of certificates share. docs/reference/certificates.md has the format and its argument.
namespace oasolve {

/// The array has GMA. Without one, no array has the family's strength.
struct CertifiedClaim {
  Family family;
  std::optional<Array> array;
};

struct CertificateOutput {
  std::function<void(std::string_view)> write;
  std::function<void(std::uint64_t)> on_arrays = [](std::uint64_t) {};  ///< Now and then: the size of the tree so far.
};

/// Says why the claim cannot be certified.
class NoCertificate : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A limit of the format.
constexpr int max_certified_types = 512;

}  // namespace oasolve

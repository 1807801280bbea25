#pragma once

#include <cfloat>
#include <cmath>

#ifdef __FAST_MATH__
#error "The lattice relies on IEEE rounding: build it without -ffast-math."
#endif

/// Short vectors of a fixed length. A sum is always formed in the same lanes and the same order, and the build
/// forbids fused multiply-adds, so each function gives the same bits whichever instructions it is compiled to.

namespace oasolve::lattice {

/// Whether the processor has AVX2, and the plain kernels were not asked for.
bool uses_avx2();

#if defined(__x86_64__)
template <typename Work>
[[gnu::target("avx2"), gnu::flatten]] auto with_avx2(const Work& work) {
  return work();
}
#endif

/// Does the work, and all that it calls in its own file, with the widest instructions that this processor has.
template <typename Work>
auto vectorised(const Work& work) {
#if defined(__x86_64__)
  if (uses_avx2()) return with_avx2(work);
#endif
  return work();
}

using Floats [[gnu::vector_size(32), gnu::aligned(4), gnu::may_alias]] = float;
using Doubles [[gnu::vector_size(32), gnu::aligned(8), gnu::may_alias]] = double;

inline constexpr int float_lanes = 8;

/// Rows are padded with zeros to a length that suits all lanes.
constexpr int padded(int length, int lanes = float_lanes) { return (length + lanes - 1) / lanes * lanes; }

/// The sum of a[i]·b[i]. The length is padded.
template <typename Entry>
inline double dot(const Entry* a, const double* b, int length) {
  Doubles low{};
  Doubles high{};
  for (int i = 0; i < length; i += 8) {
    const auto at = [&](int lane) { return static_cast<double>(a[i + lane]); };
    low += Doubles{at(0), at(1), at(2), at(3)} * *reinterpret_cast<const Doubles*>(b + i);
    high += Doubles{at(4), at(5), at(6), at(7)} * *reinterpret_cast<const Doubles*>(b + i + 4);
  }
  low += high;
  return (low[0] + low[2]) + (low[1] + low[3]);
}

/// to = from + factor·step, where the length is a multiple of 4. `to` may be `from`.
inline void add_multiple(double* to, const double* from, double factor, const double* step, int length) {
  for (int i = 0; i < length; i += 4) {
    *reinterpret_cast<Doubles*>(to + i) =
        *reinterpret_cast<const Doubles*>(from + i) + factor * *reinterpret_cast<const Doubles*>(step + i);
  }
}

/// An integer nearest to a value below 2^51 in size, without a call to the library.
inline double nearest(double value) {
  if constexpr (FLT_EVAL_METHOD != 0) return std::nearbyint(value);
  constexpr double shift = 0x1.8p52;
  return value + shift - shift;
}

}  // namespace oasolve::lattice

#include "oa/kernels/kernels.hpp"

#include <cstdlib>
#include <string_view>

namespace oasolve {

std::vector<const Kernels*> available_kernels() {
  std::vector<const Kernels*> available{&plain_kernels};
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("popcnt")) available.push_back(&avx2_kernels);
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vpopcntdq")) {
    available.push_back(&avx512_kernels);
  }
#endif
  return available;
}

const Kernels& kernels() {
  static const Kernels& chosen = []() -> const Kernels& {
    const std::vector<const Kernels*> available = available_kernels();
    const char* wish = std::getenv("OASOLVE_KERNELS");
    for (const Kernels* variant : available) {
      if (wish != nullptr && std::string_view(wish) == variant->name) return *variant;
    }
    return *available.back();
  }();
  return chosen;
}

}  // namespace oasolve

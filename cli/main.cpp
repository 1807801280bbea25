#include "cli/run.hpp"

namespace oasolve {
class Registry {};
}  // namespace oasolve

int main(int argc, char** argv) { return oasolve::run(argc, argv, oasolve::Registry()); }

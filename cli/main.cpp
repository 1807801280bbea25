#include "cli/run.hpp"
#include "propagators/registry.hpp"

int main(int argc, char** argv) { return oasolve::run(argc, argv, oasolve::Registry::standard()); }

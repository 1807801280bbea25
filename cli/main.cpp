#include "oasolve/registry.hpp"
#include "oasolve/run.hpp"

int main(int argc, char** argv) { return oasolve::run(argc, argv, oasolve::Registry::standard()); }

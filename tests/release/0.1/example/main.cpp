// The whole command line of oasolve, with one more constraint.

#include "max_repeats.hpp"

int main(int argc, char** argv) { return oasolve::run(argc, argv, example::registry()); }

// Succeeds if the fingerprint tells this build from release 0.1.

#include "search/store/fingerprint.hpp"

int main() { return oasolve::rule_fingerprint() == oasolve::first_fingerprint ? 1 : 0; }

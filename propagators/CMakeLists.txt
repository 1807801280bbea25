oasolve_layer(propagators PUBLIC oasolve_symmetry Gecode::Gecode)

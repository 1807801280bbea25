oasolve_layer(symmetry PUBLIC oasolve_oa PRIVATE Nauty::Nauty)

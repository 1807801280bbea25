oasolve_layer(cp PUBLIC oasolve_propagators)

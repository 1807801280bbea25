oasolve_layer(cp PUBLIC oasolve_propagators COLD export)

oasolve_layer(optimum PUBLIC oasolve_search oasolve_catalog COLD . evidence)

oasolve_layer(design PUBLIC oasolve_optimum COLD . *)

oasolve_layer(propagators PUBLIC oasolve_symmetry Gecode::Gecode COLD harness)

# The lattice must take the same steps on every processor, so no product may be fused with a sum.
target_compile_options(oasolve_propagators_hot PRIVATE -ffp-contract=off)

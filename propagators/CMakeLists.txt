oasolve_layer(propagators PUBLIC oasolve_symmetry Gecode::Gecode)

# The lattice must take the same steps on every processor, so no product may be fused with a sum.
file(GLOB lattice_sources CONFIGURE_DEPENDS lattice/*.cpp)
set_source_files_properties(${lattice_sources} PROPERTIES COMPILE_OPTIONS -ffp-contract=off)

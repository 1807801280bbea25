oasolve_layer(symmetry PUBLIC oasolve_oa PRIVATE Nauty::Nauty)

# nauty's headers define many short global names.
set_source_files_properties(nauty.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

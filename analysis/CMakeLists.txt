oasolve_layer(analysis PUBLIC oasolve_symmetry PRIVATE Eigen3::Eigen)

# Eigen is slow to compile, and an edit to another file should not wait for it.
set_source_files_properties(determinant.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

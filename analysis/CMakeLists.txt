oasolve_layer(analysis PUBLIC oasolve_symmetry PRIVATE Eigen3::Eigen)

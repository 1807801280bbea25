oasolve_layer(oa PUBLIC fmt::fmt PkgConfig::GMP)

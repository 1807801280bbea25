oasolve_layer(oa PUBLIC fmt::fmt PkgConfig::GMP PRIVATE ZLIB::ZLIB)

oasolve_layer(search PUBLIC oasolve_cp oasolve_analysis TBB::tbb Threads::Threads PRIVATE ZLIB::ZLIB nlohmann_json::nlohmann_json COLD store)

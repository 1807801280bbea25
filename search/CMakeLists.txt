oasolve_layer(search PUBLIC oasolve_cp TBB::tbb Threads::Threads PRIVATE ZLIB::ZLIB nlohmann_json::nlohmann_json)

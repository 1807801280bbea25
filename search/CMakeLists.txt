oasolve_layer(search PUBLIC oasolve_cp TBB::tbb Threads::Threads)

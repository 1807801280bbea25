oasolve_layer(api PUBLIC oasolve_design COLD . * COLD_LEVEL -Og)
set_source_files_properties(version.cpp PROPERTIES COMPILE_DEFINITIONS OASOLVE_VERSION="${PROJECT_VERSION}")

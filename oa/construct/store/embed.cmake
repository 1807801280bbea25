# Writes OUTPUT, which defines built_in_ingredients() with the text of the files in FOLDER.

file(GLOB files ${FOLDER}/*.txt)
set(all "")
foreach(file IN LISTS files)
  file(READ ${file} text)
  string(APPEND all "${text}\n\n")
endforeach()
file(WRITE ${OUTPUT} "#include <string_view>

namespace oasolve {
std::string_view built_in_ingredients() { return R\"store(${all})store\"; }
}
")

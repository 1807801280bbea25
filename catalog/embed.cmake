# Writes OUTPUT, which defines built_in_catalog() with the text of each file in and below FOLDER.

file(GLOB_RECURSE names RELATIVE ${FOLDER} ${FOLDER}/*.txt)
set(files "")
foreach(name IN LISTS names)
  file(READ ${FOLDER}/${name} text)
  if(text MATCHES "\\)catalog\"")
    message(FATAL_ERROR "${FOLDER}/${name} holds the mark that would end its string")
  endif()
  string(APPEND files "{\"${name}\", R\"catalog(${text})catalog\"sv},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"catalog/built_in.hpp\"

std::span<const oasolve::CatalogText> oasolve::built_in_catalog() {
using namespace std::string_view_literals;
static constexpr CatalogText files[] = {
${files}};
return files;
}
")

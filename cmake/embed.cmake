# cmake -DFILES=a|b -DOUTPUT=c.cpp -P embed.cmake: defines embedded_file() of tools/web/embedded.hpp.
string(REPLACE "|" ";" FILES "${FILES}")
set(cases "")
foreach(file IN LISTS FILES)
    get_filename_component(name "${file}" NAME)
    file(SIZE "${file}" size)
    file(READ "${file}" bytes HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
    string(APPEND cases "if (name == \"${name}\") { return std::string_view(\"${bytes}\", ${size}); }\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"web/embedded.hpp\"
std::optional<std::string_view> tmesh::web::embedded_file(std::string_view name) {\n${cases}return {};\n}\n")

# The settings that all of tmesh's own targets share.

if(TMESH_FUZZ)
    if(NOT TMESH_SANITIZE)
        set(TMESH_SANITIZE address,undefined)
    endif()
    add_compile_options(-fsanitize=fuzzer-no-link)
endif()
if(TMESH_SANITIZE)
    add_compile_options(-fsanitize=${TMESH_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${TMESH_SANITIZE})
endif()
if(TMESH_SANITIZE MATCHES thread)
    foreach(header parallel_for parallel_pipeline task_arena)
        file(CONFIGURE OUTPUT plain_threads/oneapi/tbb/${header}.h
             CONTENT "#include \"${PROJECT_SOURCE_DIR}/tests/common/plain_threads.hpp\"\n")
    endforeach()
    include_directories(${PROJECT_BINARY_DIR}/plain_threads)
endif()

# Turns the warnings on. Call it once the target has its sources. With SEPARATE they stay apart under TMESH_UNITY.
function(tmesh_target target)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion $<$<BOOL:${TMESH_WERROR}>:-Werror>)
    if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
        # At -O3, GCC 12 sees an overlap inside std::string wherever it happens to inline an insertion.
        target_compile_options(${target} PRIVATE -Wno-restrict)
    endif()
    if(TMESH_UNITY AND NOT SEPARATE IN_LIST ARGN)
        set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
        # GCC takes an included source for a header, and then objects to members of file-local type.
        target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
        get_target_property(sources ${target} SOURCES)
        foreach(source IN LISTS sources)
            cmake_path(ABSOLUTE_PATH source)
            cmake_path(GET source PARENT_PATH folder)
            cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
            string(MAKE_C_IDENTIFIER ${folder} group)
            set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
        endforeach()
    endif()
endfunction()

# The same, for a target that also sees lib/ and the libraries behind it.
function(tmesh_private_target target)
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/lib)
    target_link_libraries(${target} PRIVATE fmt::fmt $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> tmesh::flint)
    tmesh_target(${target} ${ARGN})
endfunction()

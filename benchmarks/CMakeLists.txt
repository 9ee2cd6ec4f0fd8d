# tmesh_benchmarks times kernels with Google Benchmark; tmesh_compare times the command against its peers.
find_package(benchmark REQUIRED)
file(GLOB kernel_sources CONFIGURE_DEPENDS *_benchmark.cpp)
add_executable(tmesh_benchmarks ${kernel_sources})
tmesh_private_target(tmesh_benchmarks)
target_link_libraries(tmesh_benchmarks PRIVATE tmesh benchmark::benchmark_main)

# LinBox's pkg-config file asks for libraries that its elimination does not use and Debian does not install.
find_path(LINBOX_INCLUDE_DIR linbox/algorithms/gauss.h REQUIRED)
find_library(GIVARO_LIBRARY givaro REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)
find_library(NTL_LIBRARY ntl REQUIRED)
add_library(linbox_peer OBJECT compare/linbox/rank.cpp)
# LinBox 1.7's headers are not valid C++20.
set_target_properties(linbox_peer PROPERTIES CXX_STANDARD 17)
tmesh_private_target(linbox_peer SEPARATE)
target_include_directories(linbox_peer PUBLIC .)
target_include_directories(linbox_peer SYSTEM PRIVATE ${LINBOX_INCLUDE_DIR})
target_compile_definitions(linbox_peer PRIVATE DISABLE_COMMENTATOR)
target_link_libraries(linbox_peer PRIVATE ${GIVARO_LIBRARY} ${NTL_LIBRARY} ${GMPXX_LIBRARY})

file(GLOB compare_sources CONFIGURE_DEPENDS compare/*.cpp)
add_executable(tmesh_compare ${compare_sources})
tmesh_private_target(tmesh_compare)
target_compile_definitions(tmesh_compare PRIVATE TMESH_COMMAND_PATH="$<TARGET_FILE:tmesh_command>")
target_link_libraries(tmesh_compare PRIVATE tmesh linbox_peer)
add_dependencies(tmesh_compare tmesh_command)

if(TMESH_TESTS)
    # On tiny meshes this times nothing, but it checks that the peers agree with tmesh.
    add_test(NAME peers COMMAND tmesh_compare --percent 8 --runs 1)
endif()

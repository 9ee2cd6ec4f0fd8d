# Read by find_package(tmesh). Defines tmesh::tmesh.
include(CMakeFindDependencyMacro)
find_dependency(Boost 1.74 CONFIG)
find_dependency(fmt)
find_dependency(pugixml)
find_dependency(TBB)
find_dependency(ZLIB)

include("${CMAKE_CURRENT_LIST_DIR}/tmesh-arithmetic.cmake")
if(NOT TARGET tmesh::flint)
    set(tmesh_FOUND FALSE)
    set(tmesh_NOT_FOUND_MESSAGE "tmesh needs GMP and FLINT")
    return()
endif()

include("${CMAKE_CURRENT_LIST_DIR}/tmesh-targets.cmake")

# A project of its own that links tmesh: an installed one, or with -DTMESH_GIT=URL one that it builds.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

set(TMESH_GIT "" CACHE STRING "A git URL to fetch tmesh from")
set(TMESH_GIT_TAG main CACHE STRING "The branch, tag or commit to fetch")
if(TMESH_GIT)
    include(FetchContent)
    FetchContent_Declare(tmesh GIT_REPOSITORY "${TMESH_GIT}" GIT_TAG "${TMESH_GIT_TAG}")
    FetchContent_MakeAvailable(tmesh)
else()
    find_package(tmesh 0.1 REQUIRED)
endif()

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE tmesh::tmesh)

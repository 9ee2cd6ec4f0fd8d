# One program for each folder: tests/mesh becomes test_mesh.
find_package(doctest REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support OBJECT ${support_sources})
tmesh_private_target(test_support)
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC tmesh doctest::doctest)
target_compile_definitions(test_support PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)

foreach(folder exact mesh cofactor dimension symbolic basis io tools)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    if(sources)
        add_executable(test_${folder} ${sources})
        tmesh_private_target(test_${folder})
        target_link_libraries(test_${folder} PRIVATE test_support)
        add_test(NAME ${folder} COMMAND test_${folder} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    endif()
endforeach()

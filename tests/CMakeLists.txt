# One program for each folder: tests/mesh becomes test_mesh. They run in the root of the source tree.
find_package(doctest REQUIRED)

file(GLOB common_sources CONFIGURE_DEPENDS common/*.cpp)
add_library(common_test_code OBJECT ${common_sources})
tmesh_private_target(common_test_code)
target_include_directories(common_test_code PUBLIC .)
target_link_libraries(common_test_code PUBLIC tmesh doctest::doctest)
target_compile_definitions(common_test_code PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
# Optimising the tests' own code takes longer than it saves.
target_compile_options(common_test_code PUBLIC $<$<CONFIG:Release>:-O1>)

file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
list(REMOVE_ITEM folders common)
if(NOT TMESH_COMMAND)
    list(REMOVE_ITEM folders tools)
endif()
foreach(folder IN LISTS folders)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    if(sources)
        add_executable(test_${folder} ${sources})
        tmesh_private_target(test_${folder})
        target_link_libraries(test_${folder} PRIVATE common_test_code)
        add_test(NAME ${folder} COMMAND test_${folder} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    endif()
endforeach()

target_compile_definitions(test_symbolic PRIVATE TMESH_SANITIZE="${TMESH_SANITIZE}")

if(TARGET tmesh_python AND TARGET tmesh_command)
    find_package(Python COMPONENTS Interpreter)
    foreach(folder python web)
        add_test(NAME ${folder} COMMAND ${Python_EXECUTABLE} -B -m pytest -q tests/${folder}
                 WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
        set_tests_properties(${folder} PROPERTIES TIMEOUT 900 ENVIRONMENT
                             "TMESH=$<TARGET_FILE:tmesh_command>;PYTHONPATH=${PROJECT_BINARY_DIR}/python")
    endforeach()
endif()

if(TARGET test_tools)
    add_test(NAME check COMMAND python3 -B -m unittest discover -s tests/check WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_property(TEST check PROPERTY ENVIRONMENT TMESH=$<TARGET_FILE:tmesh_command>)
    add_dependencies(test_tools tmesh_command)
    target_compile_definitions(test_tools PRIVATE TMESH_COMMAND_FOLDER="$<TARGET_FILE_DIR:tmesh_command>"
                                                  TMESH_SANITIZE="${TMESH_SANITIZE}")
endif()

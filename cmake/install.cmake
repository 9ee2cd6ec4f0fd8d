# What `cmake --install` and `cpack` deliver. The installed tree can be moved.
include(CMakePackageConfigHelpers)

install(TARGETS tmesh EXPORT tmesh-targets)
install(DIRECTORY include/tmesh TYPE INCLUDE)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN "build*" EXCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/tmesh)
install(EXPORT tmesh-targets NAMESPACE tmesh:: DESTINATION ${package_folder})
write_basic_package_version_file(tmesh-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/tmesh-config.cmake cmake/tmesh-arithmetic.cmake
              ${PROJECT_BINARY_DIR}/tmesh-config-version.cmake DESTINATION ${package_folder})

file(RELATIVE_PATH pc_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
file(RELATIVE_PATH pc_libdir ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_LIBDIR})
file(RELATIVE_PATH pc_includedir ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/tmesh.pc.in tmesh.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/tmesh.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(TMESH_COMMAND)
    if(BUILD_SHARED_LIBS)
        file(RELATIVE_PATH to_libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
        set(origin $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>)
        set_target_properties(tmesh_command PROPERTIES INSTALL_RPATH ${origin}/${to_libraries})
    endif()
    install(TARGETS tmesh_command)
    install(PROGRAMS tools/check/tmesh_check.py TYPE BIN)
    # The command writes its own manual page, from the text of --help.
    add_custom_command(TARGET tmesh_command POST_BUILD BYPRODUCTS tmesh.1
                       COMMAND tmesh_command --manual > tmesh.1)
    install(FILES ${PROJECT_BINARY_DIR}/tmesh.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

if(PROJECT_IS_TOP_LEVEL)
    # A .deb must name a maintainer: whoever packs it.
    if(NOT CPACK_PACKAGE_CONTACT)
        execute_process(COMMAND git var GIT_AUTHOR_IDENT WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
                        OUTPUT_VARIABLE identity ERROR_QUIET)
        set(CPACK_PACKAGE_CONTACT unknown)
        if(identity MATCHES "^(.*>)")
            set(CPACK_PACKAGE_CONTACT "${CMAKE_MATCH_1}")
        endif()
    endif()
    set(CPACK_GENERATOR DEB)
    set(CPACK_VERBATIM_VARIABLES ON)
    set(CPACK_STRIP_FILES ON)
    set(CPACK_PACKAGE_DESCRIPTION "The tmesh command, and its C++ library with headers and manual.")
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SECTION math)
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    set(CPACK_DEBIAN_PACKAGE_DEPENDS
        "libboost-dev, libflint-dev, libfmt-dev, libgmp-dev, libpugixml-dev, libtbb-dev, zlib1g-dev")
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS python3)
    include(CPack)
endif()

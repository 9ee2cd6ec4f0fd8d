# Defines tmesh::gmp and tmesh::flint if both are found. GMP and FLINT 2 bring no CMake package.
find_path(GMP_INCLUDE_DIR gmp.h)
find_library(GMP_LIBRARY gmp)
find_path(FLINT_INCLUDE_DIR flint/flint.h)
find_library(FLINT_LIBRARY flint)

if(GMP_INCLUDE_DIR AND GMP_LIBRARY AND FLINT_INCLUDE_DIR AND FLINT_LIBRARY AND NOT TARGET tmesh::flint)
    add_library(tmesh::gmp UNKNOWN IMPORTED)
    set_target_properties(tmesh::gmp PROPERTIES IMPORTED_LOCATION "${GMP_LIBRARY}"
                                                INTERFACE_INCLUDE_DIRECTORIES "${GMP_INCLUDE_DIR}")
    add_library(tmesh::flint UNKNOWN IMPORTED)
    set_target_properties(tmesh::flint PROPERTIES IMPORTED_LOCATION "${FLINT_LIBRARY}"
                                                  INTERFACE_INCLUDE_DIRECTORIES "${FLINT_INCLUDE_DIR}"
                                                  INTERFACE_LINK_LIBRARIES tmesh::gmp)
endif()

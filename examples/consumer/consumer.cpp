// Prints the dimension of each spline space in a file.
#include <exception>
#include <iostream>
#include <tmesh/dimension.hpp>
#include <tmesh/read.hpp>

int main(int argc, char** argv) {
    if (argc != 2) {
        std::cerr << "usage: consumer FILE\n";
        return 2;
    }
    try {
        for (const tmesh::Patch& patch : tmesh::read_patches(argv[1])) {
            std::cout << tmesh::dimension(tmesh::space_of(patch)).value << '\n';
        }
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}

#include "tmesh/evidence.hpp"

namespace tmesh {

std::string_view describe(Argument argument) {
    switch (argument) {
        case Argument::bounds_meet:
            return "the lower and upper bounds meet";
        case Argument::identically_deficient:
            return "K is identically deficient, and its generic rank meets the upper bound";
        case Argument::minor_without_zero:
            return "a largest minor of K has no zero at admissible coordinates";
        case Argument::minors_in_gaps:
            return "in each order of the lines, a largest minor has coefficients of one sign in the gaps";
        case Argument::no_common_zero:
            break;
    }
    return "the largest minors of K have no common zero at admissible coordinates";
}

std::string_view describe(Equivalence equivalence) {
    return equivalence == Equivalence::both_empty
               ? "the dimension is stable, and the condition holds at no admissible coordinates"
               : "apart from factors that cannot vanish, it has the irreducible factors of the mesh's "
                 "condition";
}

}  // namespace tmesh

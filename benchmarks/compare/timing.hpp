// The runs that are compared, each timed.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "tmesh/stability.hpp"

namespace tmesh::compare {

struct Effort {
    /// For each run.
    unsigned limit_seconds = 600;
    /// For each run of the dense rank and of Algorithm 1.
    unsigned slow_limit_seconds = 60;
    /// A time is the median of this many runs, or of fewer once they have taken ten seconds.
    unsigned runs = 9;
};

struct Timing {
    enum class Outcome { finished, out_of_time, failed };

    Outcome outcome = Outcome::failed;
    Count dimension = 0;
    /// The limit, if it ran out of time.
    double seconds = 0;
    double peak_megabytes = 0;
    /// For `stability`: between the proved bounds.
    Count range = 0;

    [[nodiscard]] bool finished() const { return outcome == Outcome::finished; }
};

/// The whole process `tmesh dim FILE OPTIONS`.
Timing time_dim(const std::string& file, const Effort& effort, const std::vector<std::string>& options = {});
Timing time_decoupled(const std::string& file, const Effort& effort);

/// The rank call alone, on the global conformality matrix M: modulo one prime, or dense and proved.
Timing time_linbox(const std::string& file, const Effort& effort);
Timing time_flint(const std::string& file, const Effort& effort);

/// Whether the program `rank` on the path is SpaSM's.
bool has_spasm();
/// Its whole process, on M modulo a prime that is written to `scratch`.
Timing time_spasm(const std::string& file, const std::string& scratch, const Effort& effort);

/// One command line of this build and of another tmesh, by turns. For `stability`, the dimension is the
/// generic one.
std::array<Timing, 2> time_against(const std::string& other, const std::vector<std::string>& arguments,
                                   const Effort& effort);

/// LinBox on the matrix of the definition.
Timing time_linbox_on_volume(const std::string& file, const Effort& effort);

/// On one thread.
Verdict verdict_within(const std::string& file, unsigned seconds);

/// The seconds of one run, reading included, and the number of extensions or "NONE".
std::pair<double, std::string> time_stabilize(const std::string& file);

/// The seconds of one process, and the first line of its answer.
std::pair<double, std::string> time_audit(const std::string& file);

/// The vertices of a planar mesh, or the cells of a volume.
Count size_of_mesh(const std::string& file);

}  // namespace tmesh::compare

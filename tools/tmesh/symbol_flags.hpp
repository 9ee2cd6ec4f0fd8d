// --free and --aligned, for subcommands that write formulas.
#pragma once

#include <sstream>
#include <string>
#include <vector>

#include "command.hpp"
#include "tmesh/symbol_options.hpp"

namespace tmesh::cli {

class SymbolFlags {
public:
    void declare(Options& options) {
        options.texts("--free", "NAMES", lists_,
                      "Keep only these symbols, with commas between them; fix the others");
        options.flag("--aligned", aligned_, "Give collinear lines one symbol");
    }

    [[nodiscard]] bool given() const { return aligned_ || !lists_.empty(); }

    [[nodiscard]] SymbolOptions chosen() const {
        SymbolOptions options{.aligned = aligned_};
        for (std::string list : lists_) {
            std::erase(list, ' ');
            std::istringstream names(list + ',');
            for (std::string name; std::getline(names, name, ',');) {
                options.free.push_back(name);
            }
        }
        return options;
    }

private:
    std::vector<std::string> lists_;
    bool aligned_ = false;
};

}  // namespace tmesh::cli

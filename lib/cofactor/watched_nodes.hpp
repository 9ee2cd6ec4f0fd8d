// Lets the building of a matrix be stopped.
#pragma once

#include "cofactor/nodes.hpp"
#include "tmesh/control.hpp"

namespace tmesh {

/// The builders take no Control, but come back to their nodes for every few entries. For one thread.
template <Nodes Base>
class WatchedNodes : public Base {
public:
    /// From a mesh, or from other nodes.
    template <class Source>
    WatchedNodes(Source source, const Control& control) : Base(std::move(source)), control_(control) {}

    [[nodiscard]] decltype(auto) position(Index line) const {
        watch();
        return Base::position(line);
    }
    [[nodiscard]] typename Base::Scalar difference(Index first, Index second) const {
        watch();
        return Base::difference(first, second);
    }

private:
    void watch() const {
        if (calls_++ % 256 == 0) {
            control_.checkpoint();
        }
    }

    const Control& control_;
    mutable std::size_t calls_ = 0;
};

}  // namespace tmesh

#include "proof_options.hpp"
#include "rounding_notes.hpp"
#include "tmesh/volume_answers.hpp"

namespace tmesh::cli {
namespace {

class DimCommand : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {"dim", "The proved dimension of the spline space", "tmesh dim examples/pinwheel.tmesh"};
    }

    void declare(Options& options) override {
        options.choice("--method", method_, choices_of<Method>(), "Which matrix to take the rank of");
        proof_.declare(options);
    }

    void prepare() override { proof_.prepare(); }

    [[nodiscard]] Answer answer(const Job& job) const override {
        const Method method = parse_name<Method>(method_);
        if (const CellwiseSpace cellwise = cellwise_space_of(job.patch, job.degree, job.smoothness);
            cellwise.is_beyond_layers() && !proof_.is_given()) {
            return plainly(cellwise, job);
        }
        const SplineSpace space = job.space();
        if (!proof_.wanted(job)) {
            return written(dimension(space, method, job.control), space, job);
        }
        const auto [result, certificate, shortfall] = certified_dimension(space, method, job.control);
        return proof_.with_proof(written(result, space, job), certificate, shortfall, job);
    }

    [[nodiscard]] Answer answer_volume(const VolumeJob& job) const override {
        if (proof_.is_given()) {
            refuse_volume("dim with --certificate or --explain");
        }
        return plainly(job.space(), job);
    }

private:
    template <class Space>
    [[nodiscard]] Answer plainly(const Space& space, const JobContext& job) const {
        const PlainDimension result = dimension(space, parse_name<Method>(method_), job.control);
        return {job.json ? to_json(result, space) : to_text(result, space)};
    }

    static Answer written(const Dimension& result, const SplineSpace& space, const Job& job) {
        return with_rounding({job.json ? to_json(result, space) : to_text(result, space)}, job.patch, space,
                             result, job);
    }

    ProofOptions proof_;
    std::string method_ = "auto";
};

const Registration dim_registration{make_command<DimCommand>};

}  // namespace
}  // namespace tmesh::cli

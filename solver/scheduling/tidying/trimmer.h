#pragma once

#include "scheduling/tidying/lattice_search.h"
#include "scheduling/tidying/rules.h"

#include <functional>
#include <optional>

namespace blendwright::scheduling::tidying {

/// A *trim* moves the figures that have leeway until every rule holds again, with some of them rounded.
class Trimmer {
public:
    struct Terms {
        LatticeEffort effort; ///< for each search of the lattice
        Service service = Service::Kept;
        std::function<void(TangentModel&)> writeMore;
    };

    /// One that `checksEach` also has the verifier pass every trim, which takes longer than the trim.
    Trimmer(const backend::Limit& limit, bool checksEach);

    [[nodiscard]] bool isOutOfTime() const { return limit_.reached(); }
    /// All the figures afterwards, if it finds a way.
    std::optional<Figures> trim(const Leeway& leeway, const Terms& terms);

private:
    backend::Limit limit_;
    bool checksEach_;
    std::unique_ptr<backend::LpSolver> lp_;
};

} // namespace blendwright::scheduling::tidying

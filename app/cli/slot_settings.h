#pragma once

#include "cli/command.h"
#include "scheduling/methods/solve.h"

namespace blendwright::cli {

/// The options that shape model P.
class SlotSettings {
public:
    Options options() {
        return {
            {"--slots", "N", "Model P: slots on each blender (default: chosen)", &slots_, false, {}, 1, 1000},
            {"--no-strengthening", "", "Model P: leave out the least blend cost, deliveries, runs and changeovers",
             &noStrengthening_},
            {"--no-recipe-cuts", "", "Model P: leave out the proved cuts on recipes", &noRecipeCuts_},
        };
    }

    [[nodiscard]] scheduling::SlotOptions resolve() const {
        return {.slots = slots_, .strengthening = !noStrengthening_, .recipeCuts = !noRecipeCuts_};
    }

private:
    int slots_ = 0;
    bool noStrengthening_ = false;
    bool noRecipeCuts_ = false;
};

} // namespace blendwright::cli

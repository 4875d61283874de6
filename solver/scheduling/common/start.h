#pragma once

#include "scheduling/common/instance.h"
#include "scheduling/common/options.h"

namespace blendwright::scheduling {

/// The schedule to start from, parted into what must be kept and what is only a suggestion.
struct Start {
    explicit Start(const Options& options);

    plant::Schedule pins;
    plant::Schedule rest;
    double frozenUntil = 0;

    [[nodiscard]] bool constrains() const {
        return frozenUntil > 0 || !pins.blends.empty() || !pins.deliveries.empty();
    }
    [[nodiscard]] plant::Schedule whole() const;
};

/// The instance that is left to decide: pinned draws are out of the supply, and nothing starts in the frozen hours.
Instance withPins(Instance instance, const plant::Scenario& scenario, const Start& start);

} // namespace blendwright::scheduling

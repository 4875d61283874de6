#pragma once

#include "scheduling/common/instance.h"
#include "scheduling/common/options.h"

namespace blendwright::scheduling {

/// The schedule to start from, parted into what must be kept and what is only a suggestion.
struct Start {
    explicit Start(const Options& options);

    plant::Schedule pins;
    /// Firm records in their final places. The search keeps them as it does pins, but the bound leaves them free.
    plant::Schedule settled;
    plant::Schedule rest;
    double frozenUntil = 0;
    double firmUntil = 0;

    template <class Record>
    [[nodiscard]] bool isFirm(const Record& record) const {
        return record.firm || (firmUntil > 0 && record.start < firmUntil);
    }
    /// Whether any of the rest is firm.
    [[nodiscard]] bool hasFirmRecords() const;
    [[nodiscard]] bool hasSettledRecords() const { return !settled.blends.empty() || !settled.deliveries.empty(); }
    /// With the settled records among the pins.
    [[nodiscard]] Start forSearch() const;

    [[nodiscard]] bool constrains() const {
        return frozenUntil > 0 || !pins.blends.empty() || !pins.deliveries.empty();
    }
    [[nodiscard]] plant::Schedule whole() const;
};

/// The instance that is left to decide: pinned draws are out of the supply, and nothing starts in the frozen hours.
Instance withPins(Instance instance, const plant::Scenario& scenario, const Start& start);

} // namespace blendwright::scheduling

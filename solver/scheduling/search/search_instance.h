#pragma once

#include "scheduling/common/instance.h"
#include "scheduling/search/departure.h"
#include "scheduling/search/fill.h"

namespace blendwright::scheduling {

/// An instance, with what its schedules must hand over to the records that come after it. For the whole horizon there
/// are none; a window sets them.
struct SearchInstance : Instance {
    struct BlenderHandover {
        int grade = none; ///< of the first run after the instance
        double start = infinity;
    };
    struct TankHandover {
        int grade = none;         ///< of the first task after the instance; without one the tank may end as it likes
        double stock = 0;         ///< what later tasks rely on finding in it, no more and no less
        double liftAt = infinity; ///< the start of that first task, if it is a lift
        // With certified tanks.
        std::optional<Seasons> seasons; ///< in which later lifts, or the close, rely on the content
        std::vector<Fill> laterFills;   ///< whose heels it goes into

        [[nodiscard]] bool binds() const { return grade != none; }
    };

    explicit SearchInstance(Instance plant)
        : Instance(std::move(plant)), blenderHandovers(blenders.size()), tankHandovers(tanks.size()),
          openingShares(tanks.size()) {
        for (const Component& component : components) {
            closingMax.push_back(component.room);
        }
    }

    std::vector<BlenderHandover> blenderHandovers;
    std::vector<TankHandover> tankHandovers;
    PerComponent closingMax;
    std::vector<double> closingTargets; ///< by grade: last runs top the stock up to this where there is room; or empty
    std::vector<PerSource> openingShares;  ///< by certified tank; empty where it begins with the scenario's own stock
    std::vector<PerComponent> pinnedDraws; ///< by pin
    Departure departure;

    [[nodiscard]] bool isMending() const { return departure.mendingScale().has_value(); }
    [[nodiscard]] bool isPaced() const { return !closingTargets.empty(); }
    [[nodiscard]] Scales scales() const { return Scales(*this, departure.mendingScale()); }
};

} // namespace blendwright::scheduling

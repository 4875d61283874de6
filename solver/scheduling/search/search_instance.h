#pragma once

#include "scheduling/common/instance.h"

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

        [[nodiscard]] bool binds() const { return grade != none; }
    };

    explicit SearchInstance(Instance plant)
        : Instance(std::move(plant)), blenderHandovers(blenders.size()), tankHandovers(tanks.size()) {
        for (const Component& component : components) {
            closingMax.push_back(component.room);
        }
    }

    std::vector<BlenderHandover> blenderHandovers;
    std::vector<TankHandover> tankHandovers;
    PerComponent closingMax;
};

} // namespace blendwright::scheduling

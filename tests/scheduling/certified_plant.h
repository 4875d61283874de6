#pragma once

#include "small_plant.h"

namespace blendwright::scheduling {

/// The small plant with certified tanks. Its tank opens with this much, of this RON and RVP, and has no floor.
inline plant::Scenario certifiedPlant(double stock, double ron, double rvp = 8) {
    plant::Scenario scenario = smallPlant();
    scenario.certify = plant::Certify::Tanks;
    scenario.tanks[0].initial = stock;
    scenario.tanks[0].initialQuality = {{"RON", ron}, {"RVP", rvp}};
    return scenario;
}

} // namespace blendwright::scheduling

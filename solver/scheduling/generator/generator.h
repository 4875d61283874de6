#pragma once

#include "plant/schedule.h"

#include <cstdint>

namespace blendwright::scheduling {

struct GeneratorOptions {
    std::uint64_t seed = 1;
    int orders = 30;
    /// Also vary what real files vary: units, basis and rules, zero costs, no least run, specs with min equal to max,
    /// tanks with no grade or no slack, grades with no orders. An odd plant may also have any of the `PlantTraits`.
    bool odd = false;
    /// Add holds, pump minimums, gaps, a run in progress, gauges outside their limits, outlets, trades and flexible,
    /// direct and later orders. An odd plant has each of them by chance, and in awkward forms.
    bool logistics = false;
    /// Add certified tanks with rich and failed stock, spec steps, margins, formulas and a distillation curve. An odd
    /// plant has each of them by chance, and in awkward forms.
    bool quality = false;
    /// Leave only a quarter of the usual room between the witness and each limit: idle hours, the horizon, windows,
    /// rates, specs, component tanks and closing stocks.
    bool tight = false;
    /// Let supply drive the plant: the blenders hardly stop, and component tanks have hours of room to spare, or there
    /// is no storage at all.
    bool rundown = false;
};

/// What makes real plants hard to schedule. Each is drawn by itself, so an odd plant may have several or none.
struct PlantTraits {
    bool shipsAndTrucks = false; ///< orders larger than any tank, beside very small ones
    bool hoursOfStorage = false; ///< some component tanks hold only hours of their supply
    bool dailyAnalyses = false;  ///< every component's quality changes every day
    bool largeTankMins = false;  ///< much of each product tank cannot be drawn
    bool bitingOutages = false;  ///< units are down just when an order needs them
    bool mixedDemurrage = false; ///< each order has its own rate, from none to ruinous
};

struct Generated {
    plant::Scenario scenario;
    plant::Schedule witness; ///< valid, so the scenario has a schedule and no true bound is above this one's cost
};

/// Draws a schedule at random, then fits the limits of a synthetic plant round it.
Generated generate(const GeneratorOptions& options);
/// The traits of the plant that `generate` gives for these options.
PlantTraits traitsOf(const GeneratorOptions& options);

} // namespace blendwright::scheduling

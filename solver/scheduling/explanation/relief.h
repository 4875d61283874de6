#pragma once

#include "plant/schedule.h"

namespace blendwright::scheduling {

/// One thing that a best-effort plan leaves undone, in the scenario's units.
struct Shortfall {
    enum class Kind { Order, SentAway, GradeClosing, ComponentClosing, Trade };
    /// Part of a component's supply that goes elsewhere.
    struct Diversion {
        double from = 0;
        double to = 0;
        double rate = 0;
    };

    Kind kind = Kind::Order;
    std::string item;
    double amount = 0;                 ///< for an order or a trade, below its least quantity
    std::vector<Diversion> diversions; ///< for `SentAway`; in order, and they add up to the amount

    /// Leaves this share of the amount.
    void scale(double share);
};

double leastQuantityOf(const plant::Order& order);

/// What a scenario is let off.
using Relief = std::vector<Shortfall>;

/// The scenario without what it is let off. An order that falls short whole is left out.
plant::Scenario relieved(plant::Scenario scenario, const Relief& relief);

/// The least relief with which a schedule is valid, if all that it breaks is to deliver and trade too little, to let
/// components overflow and to miss closing stocks. A component's supply is sent away as late as it can be.
Relief reliefFor(const plant::Scenario& scenario, const plant::Schedule& schedule);

/// "Barge 2 falls 12 kbbl short of its 40 kbbl."
std::string describe(const plant::Scenario& scenario, const Shortfall& shortfall);

} // namespace blendwright::scheduling

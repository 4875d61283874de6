// Deliveries, demurrage and shortfalls: rules R11, R12 and R15.
#include "scheduling/slot_model/model_p.h"

namespace blendwright::scheduling::slot_model {
namespace {

struct Turn {
    int place = 0;
    bool starts = false; ///< or else ends
};

/// The starts and ends of lift slots that share a rate limit. Each start waits for every end before it, so only slots
/// whose records ran side by side can do so again. `places` are by nominal start.
std::vector<Turn> turnsOf(const std::vector<LiftSlot>& lifts, const std::vector<int>& places) {
    std::vector<Turn> turns;
    std::multimap<double, int> flowing;
    std::vector<int> waiting;
    const auto advanceTo = [&](double hour) {
        while (!flowing.empty() && flowing.begin()->first <= hour) {
            turns.push_back({flowing.begin()->second, false});
            flowing.erase(flowing.begin());
        }
        if (flowing.empty()) {
            for (const int spare : waiting) {
                turns.insert(turns.end(), {{spare, true}, {spare, false}});
            }
            waiting.clear();
        }
    };
    for (const int place : places) {
        advanceTo(lifts[place].nominalStart);
        if (lifts[place].record == nullptr) {
            waiting.push_back(place);
        } else {
            turns.push_back({place, true});
            flowing.emplace(lifts[place].nominalEnd, place);
        }
    }
    advanceTo(infinity);
    return turns;
}

} // namespace

std::string ModelP::liftLabel(std::string_view stem, int place) const {
    const LiftSlot& slot = layout_.lifts[place];
    return label(stem, "tond", {slot.tank, instance_.orders[slot.order].source, slot.round, place});
}

/// A delivery belongs to the slot of the fill that it follows, so no schedule can be written in two ways.
void ModelP::addLifts(int t, int round, const std::vector<int>& places, TankSlot& state) {
    const std::vector<Turn> turns = turnsOf(layout_.lifts, places);
    for (std::size_t k = 0; k < turns.size(); ++k) {
        const int place = turns[k].place;
        const Lift& lift = lifts_[place];
        if (turns[k].starts) {
            addLift(place, state.free);
            const int grade = instance_.orders[layout_.lifts[place].order].grade;
            formulation_.require(liftLabel("after_fill", place),
                                 lift.active <= (round == none ? state.stores : fills_[t][round].happens)[grade]);
            state.levels[grade].add(lift.quantity, -1);
        } else if (turns[k - 1].place == place) {
            state.free = lift.end;
        } else {
            state.free = formulation_.atLeast(liftLabel("tank_free", place), instance_.horizon, {state.free, lift.end});
        }
    }
    for (int g = 0; g < instance_.gradeCount(); ++g) {
        if (const minlp::Expression& level = state.levels[g].terms();
            level.linear.size() + (level.constant != 0 ? 1 : 0) > 1) {
            state.levels[g] = formulation_.defined(label("level", "tgn", {t, g, round}), 0,
                                                   instance_.tanks[t].mostHeld(), state.levels[g]);
        } else if (!level.linear.empty() && level.linear.front().value < 0) {
            formulation_.require(label("level", "tgn", {t, g, round}), state.levels[g] >= 0);
        }
    }
}

void ModelP::addLift(int place, const Sum& tankFree) {
    const LiftSlot& slot = layout_.lifts[place];
    const Instance::Order& order = instance_.orders[slot.order];
    const Instance::Tank& tank = instance_.tanks[slot.tank];
    const double horizon = instance_.horizon;
    const double idle = formulation_.held(tankFree);
    const plant::Delivery held = slot.held ? *slot.record : plant::Delivery{.start = idle, .end = idle};
    const auto name = [&](const char* stem) { return liftLabel(stem, place); };

    Lift& lift = lifts_[place];
    lift.active = formulation_.binary(name("lifts"), slot.held);
    lift.start = formulation_.variable(name("lift_start"), 0, horizon, held.start);
    lift.end = formulation_.variable(name("lift_end"), 0, horizon, held.end);
    const Sum hours = lift.end - lift.start;
    deliveryCost_.add(lift.active, instance_.liftCost);
    formulation_.require(name("tank_turn"), lift.start >= tankFree);
    formulation_.require(name("lift_hours"), hours >= plant::shortestRecord * lift.active);
    if (slot.round != none && tank.holdHours > 0) {
        const int filled = layout_.rounds[slot.round].to;
        formulation_.require(name("hold"), lift.start >= hours_[filled] + tank.holdHours * lift.active -
                                                             layout_.instants[filled].latest * (1 - lift.active));
    }
    if (slot.pinned()) {
        const plant::Delivery& pin = *slot.record;
        lift.quantity = (instance_.units.scaled(Quantity{pin.quantity})) * lift.active;
        formulation_.require(name("pinned_start"), lift.start <= pin.start + horizon * (1 - lift.active));
        formulation_.require(name("pinned_end"), lift.end >= pin.end * lift.active);
        return;
    }
    const double most = std::min(order.quantity, slot.round == none ? tank.initial : tank.room);
    lift.quantity = formulation_.variable(name("lifted"), 0, most, instance_.units.scaled(Quantity{held.quantity}));
    formulation_.require(name("most_lifted"), lift.quantity <= most * lift.active);
    formulation_.require(name("least_lifted"), lift.quantity >= std::min(leastQuantity, most) * lift.active);
    formulation_.require(name("lift_rate"), lift.quantity <= slot.maxRate * hours);
    if (const double opens = std::max({order.earliest, held_.frozenUntil, tank.releasedAt}); opens > 0) {
        formulation_.require(name("earliest"), lift.start >= opens * lift.active);
    }
    avoidOutages(name("after"), tank.availability, lift.active, lift.start, lift.end);
    if (order.outlet != none) {
        avoidOutages(name("after_closure"), instance_.outlets[order.outlet].availability, lift.active, lift.start,
                     lift.end);
    }
}

void ModelP::addOrder(int o, const std::vector<int>& places) {
    const Instance::Order& order = instance_.orders[o];
    const double horizon = instance_.horizon;
    Sum delivered;
    Sums lateness;
    std::map<const plant::Delivery*, Sum> pinUses;
    for (const int place : places) {
        const Lift& lift = lifts_[place];
        delivered += lift.quantity;
        lateness.push_back(lift.end - order.due - (horizon - order.due) * (1 - lift.active));
        if (layout_.lifts[place].pinned()) {
            pinUses[layout_.lifts[place].record] += lift.active;
        }
    }
    Sum missed;
    if (order.isFlexible()) {
        missed = formulation_.variable(label("short", "o", {order.source}), 0, order.mayMiss,
                                       order.quantity - formulation_.held(delivered));
        shortfall_.add(missed, order.price);
    }
    formulation_.require(label("demand", "o", {order.source}), equals(delivered + missed, order.quantity));
    for (const auto& [pin, uses] : pinUses) {
        formulation_.require(label("pinned", "k", {static_cast<int>(pin - held_.schedule.deliveries.data())}),
                             equals(uses, 1));
    }
    if (order.demurrage > 0 && order.due < horizon) {
        demurrage_.add(formulation_.atLeast(label("late", "o", {order.source}), horizon - order.due, lateness),
                       order.demurrage);
    }
    if (order.maxRate == infinity) {
        return;
    }
    Sum orderFree;
    for (const auto& [place, starts] : turnsOf(layout_.lifts, places)) {
        const Lift& lift = lifts_[place];
        const Sum slack = horizon * (1 - lift.active);
        if (!starts) {
            orderFree = formulation_.atLeast(liftLabel("order_free", place), horizon, {orderFree, lift.end - slack});
        } else if (!orderFree.isZero()) {
            formulation_.require(liftLabel("order_turn", place), lift.start >= orderFree - slack);
        }
    }
}

} // namespace blendwright::scheduling::slot_model

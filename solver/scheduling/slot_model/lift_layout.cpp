#include "scheduling/slot_model/slot_layout.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling::slot_model {
namespace {

/// An order may be lifted from the fills of this many rounds, which keeps P's size linear in the horizon.
constexpr int roundsInReach = 16;

class LiftLayout {
public:
    LiftLayout(const Instance& instance, const plant::Scenario& scenario, const Held& held,
               const std::vector<Round>& rounds)
        : instance_(instance), scenario_(scenario), held_(held), deliveries_(held.schedule.deliveries),
          rounds_(rounds) {}

    std::vector<LiftSlot> take() {
        for (int order = 0; order < countOf(instance_.orders); ++order) {
            addOrder(order);
        }
        std::ranges::stable_sort(lifts_, {}, &LiftSlot::nominalStart);
        return std::move(lifts_);
    }

private:
    void addOrder(int o) {
        const Instance::Order& order = instance_.orders[o];
        const double hour = nominalHour(instance_, scenario_, held_, o);
        std::vector<LiftSlot> taken;
        for (const plant::Delivery& delivery : deliveries_) {
            if (delivery.order == scenario_.orders[order.source].name) {
                taken.push_back(slotFor(delivery, o));
                addHeld(taken.back());
            }
        }
        for (const int round : reach(hour)) {
            for (int tank = 0; tank < countOf(instance_.tanks); ++tank) {
                const auto isHere = [&](const LiftSlot& lift) {
                    return lift.tank == tank && lift.round == round && !lift.pinned();
                };
                if (mayOffer(tank, round, order.grade) && std::ranges::none_of(taken, isHere)) {
                    lifts_.push_back({tank, o, round, hour, hour, fullRate(tank, o)});
                }
            }
        }
    }

    /// A pin does not say which fill it takes from, so it gets a slot after each.
    void addHeld(const LiftSlot& lift) {
        lifts_.push_back(lift);
        if (!lift.pinned()) {
            return;
        }
        for (const int round : reach(lift.nominalStart)) {
            if (round != lift.round && mayOffer(lift.tank, round, instance_.orders[lift.order].grade)) {
                lifts_.push_back(lift);
                lifts_.back().round = round;
                lifts_.back().held = false;
            }
        }
    }

    /// Deliveries that run side by side may go on doing so, at no more than their present rates.
    [[nodiscard]] LiftSlot slotFor(const plant::Delivery& delivery, int order) const {
        const int tank = placeOf(scenario_.tanks, delivery.tank);
        const bool sharesRate = std::ranges::any_of(deliveries_, [&](const plant::Delivery& other) {
            return other.start + 2 * nominalMargin < delivery.end && delivery.start + 2 * nominalMargin < other.end &&
                   &other != &delivery && (other.tank == delivery.tank || other.order == delivery.order);
        });
        const double rate = instance_.units.scaled(Quantity{delivery.quantity}) / (delivery.end - delivery.start);
        return {.tank = tank,
                .order = order,
                .round = lastFillBefore(delivery),
                .nominalStart = delivery.start + nominalMargin,
                .nominalEnd = delivery.end - nominalMargin,
                .maxRate = sharesRate ? rate : fullRate(tank, order),
                .record = &delivery,
                .held = true};
    }

    [[nodiscard]] int lastFillBefore(const plant::Delivery& delivery) const {
        int last = none;
        for (int round = 0; round < countOf(rounds_) && rounds_[round].nominalStart < delivery.start; ++round) {
            const plant::Blend* blend = rounds_[round].slots.front().held;
            last = blend != nullptr && blend->tank == delivery.tank ? round : last;
        }
        return last;
    }

    /// The opening stock, and the rounds about this hour: more of those before it than after.
    [[nodiscard]] std::vector<int> reach(double hour) const {
        const int next =
            static_cast<int>(std::ranges::lower_bound(rounds_, hour, {}, &Round::nominalStart) - rounds_.begin());
        const int last = std::min(countOf(rounds_), std::max(roundsInReach, next + roundsInReach / 4));
        std::vector<int> rounds{none};
        for (int round = std::max(0, last - roundsInReach); round < last; ++round) {
            rounds.push_back(round);
        }
        return rounds;
    }

    [[nodiscard]] bool mayOffer(int tank, int round, int grade) const {
        if (round == none) {
            return instance_.tanks[tank].initialGrade == grade && instance_.tanks[tank].initial > 0;
        }
        return std::ranges::any_of(rounds_[round].slots, [&](const BlenderSlot& slot) {
            return slot.pinned() ? slot.held->tank == scenario_.tanks[tank].name &&
                                       slot.held->grade == scenario_.grades[grade].name
                                 : instance_.routes(slot.blender, grade, tank);
        });
    }

    [[nodiscard]] double fullRate(int tank, int order) const {
        return std::min(instance_.tanks[tank].maxRate, instance_.orders[order].maxRate);
    }

    const Instance& instance_;
    const plant::Scenario& scenario_;
    const Held& held_;
    const std::vector<plant::Delivery>& deliveries_;
    const std::vector<Round>& rounds_;
    std::vector<LiftSlot> lifts_;
};

} // namespace

double nominalHour(const Instance& instance, const plant::Scenario& scenario, const Held& held, int o) {
    const Instance::Order& order = instance.orders[o];
    double first = infinity;
    for (const plant::Delivery& delivery : held.schedule.deliveries) {
        if (delivery.order == scenario.orders[order.source].name) {
            first = std::min(first, delivery.start);
        }
    }
    return first < infinity ? first : (order.earliest + std::clamp(order.due, order.earliest, instance.horizon)) / 2;
}

std::vector<LiftSlot> layOutLifts(const Instance& instance, const plant::Scenario& scenario, const Held& held,
                                  const std::vector<Round>& rounds) {
    return LiftLayout(instance, scenario, held, rounds).take();
}

} // namespace blendwright::scheduling::slot_model

#pragma once

#include "scheduling/common/instance.h"

// Which slots model P has. Their *nominal* hours settle only their periods and their order; P chooses the real ones.
namespace blendwright::scheduling::slot_model {

/// The schedule that the slots are laid round: a valid one, or the pins alone, or nothing.
struct Held {
    plant::Schedule schedule;
    double frozenUntil = 0;
};

/// Records that merely touch do not overlap once this is taken off each end.
inline constexpr double nominalMargin = 1e-5;

/// A boundary between two slots of the component tanks: the edge of a period, or a blender slot's start or end.
struct Instant {
    double earliest = 0; ///< the edges of its period
    double latest = 0;
    double held = 0;
    int period = 0; ///< of the hours just after it
};

struct BlenderSlot {
    int blender = 0;
    const plant::Blend* held = nullptr;

    [[nodiscard]] bool pinned() const { return held != nullptr && held->pinned; }
};

/// The blender slots between the same two instants. Each tank has one slot for each round, which it may be filled in.
struct Round {
    int from = 0;
    int to = 0;
    double nominalStart = 0;
    std::vector<BlenderSlot> slots;
};

/// Room for one delivery from a tank to an order, between a fill and the next.
struct LiftSlot {
    int tank = 0;
    int order = 0;
    int round = none; ///< of the fill; none for the opening stock
    double nominalStart = 0;
    double nominalEnd = 0; ///< the same as the start in a spare slot, which overlaps no other
    double maxRate = 0;
    const plant::Delivery* record = nullptr; ///< what it was made for; a pin has a slot after each fill in reach
    bool held = false;                       ///< the record is here in the held schedule

    [[nodiscard]] bool pinned() const { return record != nullptr && record->pinned; }
};

/// It points into the held schedule.
struct SlotLayout {
    std::vector<double> edges;     ///< of the periods, in which no supply or quality changes; from 0 to the horizon
    std::vector<Instant> instants; ///< in order
    std::vector<Round> rounds;     ///< by start
    std::vector<LiftSlot> lifts;   ///< by nominal start

    /// The most hours that a round can last.
    [[nodiscard]] double longest(int round) const {
        return instants[rounds[round].to].latest - instants[rounds[round].from].earliest;
    }
};

/// About when an order is lifted: when it first is in the held schedule, or else in the middle of its window.
double nominalHour(const Instance& instance, const plant::Scenario& scenario, const Held& held, int order);

/// How many slots a blender gets unless the user says.
int automaticSlots(const Instance& instance, const plant::Scenario& scenario, const Held& held);

/// Each blender has `slots` slots, or as many as it has held runs if that is more.
SlotLayout layOut(const Instance& instance, const plant::Scenario& scenario, const Held& held, int slots);

std::vector<LiftSlot> layOutLifts(const Instance& instance, const plant::Scenario& scenario, const Held& held,
                                  const std::vector<Round>& rounds);

} // namespace blendwright::scheduling::slot_model

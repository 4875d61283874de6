#include "scheduling/search/departure.h"

#include "scheduling/search/task.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace blendwright::scheduling {
namespace {

/// In parts of a batch's cost, or of the mending scale. Quantities and draws are for a whole typical run.
struct Tariff {
    double newRun;
    double newLift;
    ChangePrices changes;
};
constexpr Tariff usualTariff{0.08, 0.04, {.reordering = 0.04, .hour = 0.0005, .quantity = 0.02, .draw = 0.02}};
constexpr Tariff mendingTariff{
    1.5, 0.15, {.dropping = 0.1, .reordering = 0.1, .hour = 0.002, .quantity = 0.05, .draw = 0.02}};
constexpr ChangePrices firmChanges{.dropping = 30, .reordering = 10, .hour = 0.4, .quantity = 20, .draw = 10};

// The mending scale is such that no saving in runs, components, shortfall or demurrage pays for moving a firm record.
constexpr double mendingBatches = 20;
constexpr double mendingShareOfRun = 0.15;
constexpr double mendingLateHours = 20;

/// A share of a small firm run counts as much as of a large one, down to this part of a typical run.
constexpr double smallestFirmRun = 0.2;
/// In typical hours.
constexpr double reachOfRun = 2;

double mendingScaleOf(const Instance& instance, const Scales& scales) {
    double scale = std::max(mendingBatches * scales.batchCost, mendingShareOfRun * scales.price * scales.quantity);
    for (const Instance::Order& order : instance.orders) {
        const double shortfall = order.isFlexible() ? order.price * scales.quantity : 0;
        scale = std::max({scale, mendingLateHours * order.demurrage, mendingShareOfRun * shortfall});
    }
    return scale;
}

double ofFigures(const Task& task, const Anchor& anchor, const PerComponent& draws = {}) {
    const double hours = std::abs(task.start - anchor.start) + (anchor.firm ? std::abs(task.end - anchor.end) : 0);
    const double quantity = anchor.firm || task.isRun() ? std::abs(task.quantity - anchor.quantity) : 0;
    double drawn = 0;
    for (std::size_t i = 0; i < draws.size(); ++i) {
        drawn += std::abs(draws[i] - anchor.recipe[i] * task.quantity);
    }
    return anchor.prices.hour * hours + anchor.prices.quantity * quantity + anchor.prices.draw * drawn;
}

} // namespace

Departure::Departure(const Instance& instance, std::vector<Anchor> anchors) : anchors_(std::move(anchors)) {
    const Scales scales(instance);
    if (std::ranges::any_of(anchors_, &Anchor::firm)) {
        mendingScale_ = mendingScaleOf(instance, scales);
    }
    const Tariff& tariff = mendingScale_ ? mendingTariff : usualTariff;
    const double unit = anchors_.empty() ? 0 : mendingScale_.value_or(scales.batchCost);
    for (Anchor& anchor : anchors_) {
        const ChangePrices& parts = anchor.firm ? firmChanges : tariff.changes;
        const double drawn = anchor.firm
                                 ? std::clamp(anchor.quantity, smallestFirmRun * scales.quantity, scales.quantity)
                                 : scales.quantity;
        anchor.prices = {unit * parts.dropping, unit * parts.reordering, unit * parts.hour,
                         unit * parts.quantity / scales.quantity, unit * parts.draw / drawn};
    }
    newRun_ = unit * tariff.newRun;
    newLift_ = unit * tariff.newLift;
    reach_ = reachOfRun * scales.hours;
    index(instance);
}

void Departure::index(const Instance& instance) {
    tankCount_ = countOf(instance.tanks);
    blenderCount_ = countOf(instance.blenders);
    outletCount_ = countOf(instance.outlets);
    lanes_.assign(instance.tanks.size() + instance.orders.size(), {});
    outlets_.clear();
    for (const Instance::Order& order : instance.orders) {
        outlets_.push_back(order.outlet);
    }
    droppingAll_ = 0;
    for (int a = 0; a < countOf(anchors_); ++a) {
        lanes_[laneOf(anchors_[a].tank, anchors_[a].order)].push_back(a);
        droppingAll_ += anchors_[a].prices.dropping;
    }
}

Departure Departure::within(const Instance& window, const std::vector<char>& isTaken,
                            const std::vector<int>& localOrders) const {
    Departure part = *this;
    part.anchors_.clear();
    for (std::size_t a = 0; a < anchors_.size(); ++a) {
        const int order = anchors_[a].order;
        if (isTaken[a] == 0 && (order == none || localOrders[order] != none)) {
            part.anchors_.push_back(anchors_[a]);
            part.anchors_.back().order = order == none ? none : localOrders[order];
        }
    }
    part.index(window);
    return part;
}

std::vector<const Anchor*> Departure::match(const Sequence& tasks) const {
    std::vector<const Anchor*> matches(tasks.size());
    std::vector<int> holders(anchors_.size(), none);
    for (int place = 0; place < countOf(tasks) && !anchors_.empty(); ++place) {
        // A task that loses its anchor to a nearer one looks for another.
        int seeker = tasks[place].pinned() || tasks[place].quantity <= negligible ? none : place;
        while (seeker != none) {
            const Task& task = tasks[seeker];
            int nearest = none;
            double least = infinity;
            for (const int a : lanes_[laneOf(task.tank, task.order)]) {
                const Anchor& anchor = anchors_[a];
                const double distance = std::abs(anchor.start - task.start);
                if (distance < least && anchor.tank == task.tank && anchor.blender == task.blender &&
                    anchor.grade == task.grade && (anchor.firm || !task.isFill() || distance < reach_) &&
                    (holders[a] == none || distance < std::abs(anchor.start - tasks[holders[a]].start))) {
                    nearest = a;
                    least = distance;
                }
            }
            matches[seeker] = nearest != none ? &anchors_[nearest] : nullptr;
            seeker = nearest != none ? std::exchange(holders[nearest], seeker) : none;
        }
    }
    return matches;
}

double Departure::ofChoices(const Sequence& tasks, const std::vector<const Anchor*>& matches) const {
    double cost = droppingAll_;
    std::vector<const Anchor*> lastOfUnit(tankCount_ + blenderCount_ + outletCount_);
    const auto takeTurn = [&](int firstUnit, int unit, const Anchor& anchor) {
        const Anchor* last = unit != none ? std::exchange(lastOfUnit[firstUnit + unit], &anchor) : nullptr;
        // Firm records are the earlier ones as a rule, so one that is overtaken sets the price.
        cost += last != nullptr && anchor.end <= last->start + sameHour ? anchor.prices.reordering : 0;
    };
    for (std::size_t place = 0; place < tasks.size(); ++place) {
        const Task& task = tasks[place];
        if (const Anchor* anchor = matches[place]) {
            cost -= anchor->prices.dropping;
            takeTurn(0, task.tank, *anchor);
            takeTurn(tankCount_, task.blender, *anchor);
            takeTurn(tankCount_ + blenderCount_, task.servesOrder() ? outlets_[task.order] : none, *anchor);
        } else if (!task.pinned() && task.quantity > negligible) {
            cost += task.isRun() ? newRun_ : newLift_;
        }
    }
    return cost;
}

double Departure::ofChoices(const Sequence& tasks) const {
    return newRun_ == 0 ? 0 : ofChoices(tasks, match(tasks));
}

double Departure::estimate(const Sequence& tasks) const {
    if (newRun_ == 0) {
        return 0;
    }
    const std::vector<const Anchor*> matches = match(tasks);
    double cost = ofChoices(tasks, matches);
    for (std::size_t place = 0; mendingScale_ && place < tasks.size(); ++place) {
        if (const Anchor* anchor = matches[place]; anchor != nullptr && anchor->firm) {
            // The LP can draw out a lift that is decoded at its full rate.
            const Task& task = tasks[place];
            cost += ofFigures(task, *anchor) -
                    (task.isLift() ? anchor->prices.hour * std::max(0.0, anchor->end - task.end) : 0);
        }
    }
    return cost;
}

double Departure::of(const Sequence& tasks, const std::vector<PerComponent>& draws) const {
    const std::vector<const Anchor*> matches = match(tasks);
    double cost = ofChoices(tasks, matches);
    for (std::size_t place = 0; place < tasks.size(); ++place) {
        cost += matches[place] != nullptr ? ofFigures(tasks[place], *matches[place], draws[place]) : 0;
    }
    return cost;
}

double Departure::ofFirmRecords(const Sequence& tasks, const std::vector<PerComponent>& draws) const {
    double cost = 0;
    for (const Anchor& anchor : anchors_) {
        cost += anchor.firm ? anchor.prices.dropping : 0;
    }
    const std::vector<const Anchor*> matches = match(tasks);
    for (std::size_t place = 0; place < tasks.size(); ++place) {
        if (const Anchor* anchor = matches[place]; anchor != nullptr && anchor->firm) {
            cost += ofFigures(tasks[place], *anchor, draws[place]) - anchor->prices.dropping;
        }
    }
    return cost;
}

} // namespace blendwright::scheduling

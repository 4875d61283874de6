#include "scheduling/tidying/rules.h"

#include <cmath>

namespace blendwright::scheduling::tidying {
namespace {

// For an hour, in the solver's money.
constexpr double leastPriceOfLateness = 10;
constexpr double priceOfNoRoomToRound = 3;

class TimingWriter {
public:
    TimingWriter(TangentModel& model, Service service)
        : model_(model), outline_(model.outline()), instance_(model.instance()), service_(service) {}

    void write() {
        for (const Record& record : outline_.records()) {
            if (model_.leeway().frees(record)) {
                writeHours(record);
            }
        }
        for (int b = 0; b < countOf(instance_.blenders); ++b) {
            writeBlender(instance_.blenders[b], outline_.ofBlender(b));
        }
        for (int t = 0; t < countOf(instance_.tanks); ++t) {
            writeTank(instance_.tanks[t], outline_.ofTank(t));
        }
        for (int o = 0; o < countOf(instance_.orders); ++o) {
            writeOrder(instance_.orders[o], outline_.ofOrder(o));
        }
        for (int k = 0; k < countOf(instance_.outlets); ++k) {
            writeOutlet(instance_.outlets[k], outline_.staysAt(k));
        }
    }

private:
    [[nodiscard]] bool freesAny(const Outline::Turns& turns) const {
        return std::ranges::any_of(turns, [&](const Record* record) { return model_.leeway().frees(*record); });
    }
    [[nodiscard]] bool endsBefore(const Record& a, const Record& b) const {
        return model_.base(a.end()) <= model_.base(b.start()) + plant::hoursAllowance;
    }

    void keepFrom(const Record& record, double hour) { model_.require(model_.at(record.start()) - hour, hoursNoise); }
    void keepAfter(const Record& before, const Record& after, double lag) {
        if (model_.leeway().frees(before) || model_.leeway().frees(after)) {
            model_.require(model_.at(after.start()) - model_.at(before.end()) - lag, hoursNoise);
        }
    }
    void keepInService(const Record& record, const Availability& availability) {
        const auto [from, to] = availability.stretchAt((model_.base(record.start()) + model_.base(record.end())) / 2);
        keepFrom(record, from);
        model_.require(to - model_.at(record.end()), hoursNoise);
    }

    void writeHours(const Record& record) {
        const Sloped hours = model_.hoursOf(record);
        const Sloped quantity = model_.at(record.quantity());
        double leastHours = plant::shortestRecord;
        double maxRate = record.order != none ? instance_.orders[record.order].maxRate : infinity;
        if (record.isRun()) {
            const Instance::Blender& blender = instance_.blenders[record.blender];
            const Instance::Terms& terms = record.carriesOn ? blender.carryingOn : blender.terms[record.grade];
            leastHours = terms.minHours;
            maxRate = std::min(maxRate, blender.maxRate);
            model_.require(quantity - terms.minQuantity, relativeNoise * quantity.value);
            model_.require(quantity - hours * blender.minRate, relativeNoise * quantity.value);
            keepInService(record, blender.availability);
        } else {
            maxRate = std::min(maxRate, instance_.tanks[record.tank].maxRate);
        }
        if (record.tank != none) {
            keepInService(record, instance_.tanks[record.tank].availability);
        }
        model_.require(hours - leastHours, hoursNoise);
        model_.require(hours - quantity / maxRate, hoursNoise);
        // Its neighbours leave it the whole steps that it will need, which also brings the LP close to round times.
        const double needed = std::max(leastHours, quantity.value / maxRate) - hoursNoise;
        model_.prefer(hours - std::ceil(needed / plant::clockStep) * plant::clockStep, priceOfNoRoomToRound);
    }

    void writeBlender(const Instance::Blender& blender, const Outline::Turns& runs) {
        const Record* last = nullptr;
        for (const Record* run : runs) {
            if (last != nullptr) {
                keepAfter(*last, *run, blender.hoursBetween(last->grade, run->grade));
            } else if (!run->carriesOn) {
                keepFrom(*run, blender.readyFor(run->grade));
            }
            last = run;
        }
    }

    void writeTank(const Instance::Tank& tank, const Outline::Turns& turns) {
        if (!freesAny(turns)) {
            return;
        }
        const Record* fill = nullptr;
        Outline::Turns lifts;
        for (const Record* record : turns) {
            if (fill != nullptr) {
                keepAfter(*fill, *record, record->isRun() ? 0 : tank.holdHours);
            }
            if (!record->isRun()) {
                keepFrom(*record, tank.releasedAt);
                lifts.push_back(record);
                continue;
            }
            for (const Record* lift : lifts) {
                keepAfter(*lift, *record, 0);
            }
            shareRate(lifts, tank.maxRate);
            lifts.clear();
            fill = record;
        }
        shareRate(lifts, tank.maxRate);
    }

    /// Flows that overlap share the rate, and no others come to overlap.
    void shareRate(const Outline::Turns& flows, double limit) {
        if (flows.size() < 2 || limit == infinity || !freesAny(flows)) {
            return;
        }
        for (auto flow = flows.begin(); flow != flows.end(); ++flow) {
            Outline::Turns beside{*flow};
            const Record* lastToStart = nullptr; // of those that it follows; it need not wait for what that follows
            for (auto other = std::make_reverse_iterator(flow); other != flows.rend(); ++other) {
                if (!endsBefore(**other, **flow)) {
                    beside.push_back(*other);
                } else if (lastToStart == nullptr || !endsBefore(**other, *lastToStart)) {
                    keepAfter(**other, **flow, 0);
                    lastToStart = lastToStart != nullptr ? lastToStart : *other;
                }
            }
            if (beside.size() > 1 && freesAny(beside)) {
                Sloped spare = limit;
                for (const Record* record : beside) {
                    spare.add(model_.at(record->quantity()) / model_.hoursOf(*record), -1);
                }
                model_.require(spare, relativeNoise * limit);
            }
        }
    }

    void writeOrder(const Instance::Order& order, const Outline::Turns& flows) {
        if (!freesAny(flows)) {
            return;
        }
        double end = order.due;
        for (const Record* flow : flows) {
            end = std::max(end, model_.base(flow->end()));
        }
        const bool isOnTime = end <= order.due + plant::hoursAllowance;
        for (const Record* flow : flows) {
            keepFrom(*flow, order.earliest);
            if (order.outlet != none) {
                keepInService(*flow, instance_.outlets[order.outlet].availability);
            }
            if (const Sloped spare = end - model_.at(flow->end()); isOnTime && service_ == Service::Kept) {
                model_.require(spare, hoursNoise);
            } else {
                model_.prefer(spare, std::max(order.demurrage, leastPriceOfLateness));
            }
        }
        shareRate(flows, order.maxRate);
    }

    void writeOutlet(const Instance::Outlet& outlet, const std::vector<int>& stays) {
        for (std::size_t k = 1; k < stays.size(); ++k) {
            for (const Record* before : outline_.ofOrder(stays[k - 1])) {
                for (const Record* after : outline_.ofOrder(stays[k])) {
                    keepAfter(*before, *after, outlet.gapHours);
                }
            }
        }
    }

    TangentModel& model_;
    const Outline& outline_;
    const Instance& instance_;
    Service service_;
};

} // namespace

void writeTiming(TangentModel& model, Service service) {
    TimingWriter(model, service).write();
}

} // namespace blendwright::scheduling::tidying

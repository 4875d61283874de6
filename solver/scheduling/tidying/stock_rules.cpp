#include "scheduling/tidying/rules.h"

namespace blendwright::scheduling::tidying {
namespace {

/// A run or a trade, as the component tanks see it.
struct ComponentFlow {
    Sloped start;
    Sloped end;
    std::vector<Sloped> amounts; ///< into each component's tank
    bool moves = false;
};

/// Whether the first move may switch this share off, in which case the rounding of it sees to its pump's minimum.
bool maySwitchOff(const TangentModel& model, int share) {
    const int place = model.leeway().unknownOf(share);
    if (place == none || model.isCorrection()) {
        return false;
    }
    const Unknown& unknown = model.leeway().unknowns()[place];
    return unknown.leastIfUsed > 0 || unknown.upper == 0;
}

void writeDraws(TangentModel& model, const Record& run) {
    const Sloped hours = model.hoursOf(run);
    const Sloped quantity = model.at(run.quantity());
    Sloped shares;
    for (int c = 0; c < model.outline().componentCount(); ++c) {
        const Instance::Component& component = model.instance().components[c];
        const Sloped share = model.at(run.share(c));
        if (share.isFixed() && share.value == 0) {
            continue;
        }
        const Sloped draw = share * quantity;
        shares.add(share);
        model.charge(draw * component.cost);
        if (component.maxDrawRate < infinity) {
            model.require(hours * component.maxDrawRate - draw, relativeNoise * draw.value);
        }
        if (component.minDrawRate > 0 && share.value > 0 && !maySwitchOff(model, run.share(c))) {
            model.require(draw - hours * component.minDrawRate, relativeNoise * draw.value);
        }
    }
    constexpr double sumNoise = 1e-10;
    model.requireZero(shares - 1, sumNoise);
}

/// Follows the components' levels through every hour at which their slopes change.
class LevelWriter {
public:
    explicit LevelWriter(TangentModel& model)
        : model_(model), instance_(model.instance()), passed_(instance_.components.size()),
          lowest_(passed_.size(), infinity), highest_(passed_.size(), -infinity) {
        for (const Record* run : model.outline().runs()) {
            ComponentFlow flow{model.at(run->start()), model.at(run->end()), {}, model.leeway().frees(*run)};
            const Sloped drawn = model.at(run->quantity()) * -1;
            flow.amounts.reserve(passed_.size());
            for (int c = 0; c < countOf(passed_); ++c) {
                flow.amounts.push_back(model.at(run->share(c)) * drawn);
            }
            flows_.push_back(std::move(flow));
        }
        for (int k = 0; k < countOf(instance_.trades); ++k) {
            const Instance::Trade& trade = instance_.trades[k];
            const Sloped quantity = model.at(model.outline().trade(k));
            flows_.push_back({trade.from, trade.to, std::vector<Sloped>(passed_.size()), !quantity.isFixed()});
            flows_.back().amounts[trade.component] = quantity * trade.sign;
            model.charge(quantity * trade.cost);
        }
        std::ranges::stable_sort(flows_, {}, [](const ComponentFlow& flow) { return flow.start.value; });
    }

    void write() {
        std::vector<Sloped> hours(instance_.supply.knots().begin(), instance_.supply.knots().end());
        for (const ComponentFlow& flow : flows_) {
            hours.insert(hours.end(), {flow.start, flow.end});
        }
        std::ranges::stable_sort(hours, {}, &Sloped::value);
        auto next = flows_.begin();
        for (const Sloped& hour : hours) {
            for (; next != flows_.end() && next->start.value < hour.value; ++next) {
                flowing_.push_back(&*next);
            }
            std::erase_if(flowing_, [&](const ComponentFlow* flow) { return passes(*flow, hour.value); });
            check(hour);
        }
        writeExtremes();
        const PerComponent closing = instance_.supply.at(instance_.horizon);
        for (int c = 0; c < countOf(passed_); ++c) {
            model_.require(passed_[c] + (closing[c] - instance_.components[c].closingMin), noiseOf(c));
        }
    }

private:
    [[nodiscard]] double noiseOf(int component) const { return relativeNoise * instance_.components[component].room; }

    bool passes(const ComponentFlow& flow, double hour) {
        if (flow.end.value > hour) {
            return false;
        }
        if (flow.moves) {
            writeExtremes();
        }
        for (std::size_t c = 0; c < passed_.size(); ++c) {
            passed_[c].add(flow.amounts[c]);
        }
        return true;
    }

    void check(const Sloped& hour) {
        const PerComponent supplied = instance_.supply.at(hour.value);
        const PerComponent& rates = instance_.supply.rates(instance_.supply.segmentAt(hour.value));
        std::vector<Sloped> parts;
        parts.reserve(flowing_.size());
        for (const ComponentFlow* flow : flowing_) {
            parts.push_back(partPassed(flow->start, flow->end, hour));
        }
        for (int c = 0; c < countOf(passed_); ++c) {
            Sloped level = supplied[c];
            level.addSlopes(hour, rates[c]);
            for (std::size_t k = 0; k < flowing_.size(); ++k) {
                level.add(flowing_[k]->amounts[c] * parts[k]);
            }
            if (level.isFixed()) {
                lowest_[c] = std::min(lowest_[c], level.value + passed_[c].value);
                highest_[c] = std::max(highest_[c], level.value + passed_[c].value);
            } else {
                level.add(passed_[c]);
                model_.require(level, noiseOf(c));
                model_.require(instance_.components[c].room - level, noiseOf(c));
            }
        }
    }

    /// Levels that move only with what has passed all move alike, so the lowest and the highest stand for them.
    void writeExtremes() {
        for (int c = 0; c < countOf(passed_); ++c) {
            model_.require({lowest_[c], passed_[c].slopes}, noiseOf(c));
            model_.require(instance_.components[c].room - Sloped(highest_[c], passed_[c].slopes), noiseOf(c));
            lowest_[c] = infinity;
            highest_[c] = -infinity;
        }
    }

    TangentModel& model_;
    const Instance& instance_;
    std::vector<ComponentFlow> flows_;
    std::vector<const ComponentFlow*> flowing_;
    std::vector<Sloped> passed_; ///< by component: the flows that are over
    PerComponent lowest_;
    PerComponent highest_;
};

void writeProductTanks(TangentModel& model) {
    const Instance& instance = model.instance();
    std::vector<Sloped> closing(instance.gradeCount());
    for (int t = 0; t < countOf(instance.tanks); ++t) {
        const Instance::Tank& tank = instance.tanks[t];
        const double noise = relativeNoise * (tank.floor + tank.room);
        Sloped level = tank.initial;
        int grade = tank.initialGrade;
        for (const Record* record : model.outline().ofTank(t)) {
            if (record->isRun() && grade != none && grade != record->grade) {
                model.require(level * -1, noise);
            }
            grade = record->grade;
            level.add(model.at(record->quantity()), record->isRun() ? 1 : -1);
            model.require(record->isRun() ? tank.room - level : level, noise);
        }
        if (grade != none && model.outline().closesOnSpec(t) && level.value > -noise) {
            closing[grade].add(level);
        }
    }
    for (int grade = 0; grade < instance.gradeCount(); ++grade) {
        if (const double least = instance.closingStock[grade]; least > 0) {
            model.require(closing[grade] - least, relativeNoise * least);
        }
    }
}

void writeOrderQuantities(TangentModel& model, Service service) {
    for (int o = 0; o < countOf(model.instance().orders); ++o) {
        const Instance::Order& order = model.instance().orders[o];
        Sloped missed = order.quantity;
        double hadGot = 0;
        for (const Record* flow : model.outline().ofOrder(o)) {
            missed.add(model.at(flow->quantity()), -1);
            hadGot += model.base(flow->quantity());
        }
        if (order.isFlexible() && (service == Service::AtItsPrice || plant::exceeds(order.quantity, hadGot))) {
            model.require(missed, relativeNoise * order.quantity);
            model.require(order.mayMiss - missed, relativeNoise * order.least());
            model.charge(missed * order.price);
        } else {
            model.requireZero(missed, relativeNoise * order.quantity);
        }
    }
}

} // namespace

void writeStocks(TangentModel& model, Service service) {
    for (const Record* run : model.outline().runs()) {
        if (model.leeway().frees(*run)) {
            writeDraws(model, *run);
        }
    }
    LevelWriter(model).write();
    writeProductTanks(model);
    writeOrderQuantities(model, service);
}

} // namespace blendwright::scheduling::tidying

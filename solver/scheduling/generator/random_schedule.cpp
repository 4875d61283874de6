#include "scheduling/generator/synthetic_plant.h"

#include "plant/inventory.h"
#include "scheduling/common/instance.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

namespace blendwright::scheduling {
namespace {

// Money an hour, before `SyntheticPlant::money`.
constexpr double usualDemurrage = 3;
constexpr double ruinousDemurrage = 80;
constexpr std::array<double, 4> mixedDemurrages{0, 0.1, usualDemurrage, ruinousDemurrage};

// Quantities, before `SyntheticPlant::unit`.
constexpr double smallestFill = 5;
constexpr double smallestRemnant = 10; ///< a lift that would leave less empties the tank

// The most hours by which each falls later than it could.
constexpr double fillSlackHours = 5;
constexpr double liftSlackHours = 8;
constexpr double windowSlackHours = 6; ///< on either side of an order's lifts
constexpr double horizonSlackHours = 12;

constexpr double shipChance = 0.3;       ///< of a tank's turn, after the first ship
constexpr double truckChance = 0.6;      ///< of a lift that is not for a ship
constexpr double outageChance = 0.25;    ///< of a fill or a turn of lifts, after the first outage
constexpr double directRunChance = 0.12; ///< of a tank's turn, after the first direct run
constexpr double oddDirectChance = 0.4;

// In a rundown plant: a blender's rate as a share of its max, and hours that are enough for any run at such a rate.
constexpr double slowestSteadyShare = 0.25;
constexpr double fastestSteadyShare = 0.45;
constexpr double shortestSteadyHours = 9;

/// Where pumps have minimums, a component with a smaller share than this is left out.
constexpr double smallestShare = 0.03;

/// Lets the tank that has been free longest take a fill or give lifts, or a blender run straight to an order, until
/// there are enough orders.
class ScheduleDrawer {
public:
    explicit ScheduleDrawer(SyntheticPlant& plant)
        : plant_(plant), scenario_(plant.made.scenario), witness_(plant.made.witness), random_(plant.random),
          demurrage_(plant.oddly(0.2) ? 0 : (plant.oddly(0.3) ? ruinousDemurrage : usualDemurrage) * plant.money) {
        for (const auto& tank : scenario_.tanks) {
            tanks_.push_back({random_.between(0, 20), tank.initial - *tank.min, tank.initialGrade.value_or("")});
            tanks_.back().released = tank.releasedAt.value_or(0);
        }
        for (const auto& blender : scenario_.blenders) {
            blenders_.push_back(
                {.grade = blender.initialGrade.value_or(""), .hasRun = blender.running.value_or(false)});
        }
    }

    void run() {
        if (plant_.options.rundown) {
            blendNonstop();
        } else {
            blendForOrders();
        }
        plant::sortRecords(witness_);
    }

private:
    struct Unit {
        double free = 0;
        double level = 0;
        std::string grade;
        double delay = 0;    ///< hours that outages have cost a tank's content; its orders are dated as if they had not
        double released = 0; ///< a tank delivers nothing before
        bool hasRun = false; ///< a blender's next run waits for its gap
    };

    [[nodiscard]] bool needsOrders() const { return countOf(scenario_.orders) < plant_.servedOrders(); }

    void blendForOrders() {
        for (int b = 0; b < countOf(blenders_); ++b) {
            if (blenders_[b].hasRun && plant_.usually(0.75)) {
                carryOn(b);
            }
        }
        drawOrders();
        while (plant_.oddly(0.4)) {
            fill(random_.below(countOf(tanks_)));
        }
        setHorizon();
    }

    void setHorizon() { scenario_.horizon = std::ceil(std::max(end_, 1.0) + plant_.slack(horizonSlackHours)); }

    void drawOrders() {
        while (needsOrders()) {
            if (directRunIsDue()) {
                blendDirect();
                continue;
            }
            const int tank = static_cast<int>(std::ranges::min_element(tanks_, {}, &Unit::free) - tanks_.begin());
            if (tanks_[tank].level <= 0 || random_.chance(0.3)) {
                fill(tank);
            }
            if (outageIsDue()) {
                takeDown(scenario_.tanks, tanks_, tank);
            }
            if (plant_.traits.shipsAndTrucks && (!hadShip_ || random_.chance(shipChance))) {
                loadShip(tank);
            } else {
                lift(tank);
            }
        }
    }

    /// The blender that has been free longest fills a tank at its steady rate, and the tank is then lifted. Once all
    /// orders are drawn, the blenders go on to the horizon, as far as there is room.
    void blendNonstop() {
        for (int t = 0; t < countOf(tanks_); ++t) {
            tanks_[t].free = 0;
            if (t < countOf(scenario_.grades)) {
                lift(t);
            }
        }
        const auto blendWhile = [&](const auto& goesOn, double horizon) {
            std::vector<double> turns(blenders_.size());
            std::ranges::transform(blenders_, turns.begin(), &Unit::free);
            while (goesOn() && std::ranges::min(turns) < horizon) {
                const int b = static_cast<int>(std::ranges::min_element(turns) - turns.begin());
                const int t = fillSteadily(b, horizon);
                turns[b] = t != none ? blenders_[b].free : infinity;
                if (t != none && needsOrders()) {
                    lift(t);
                }
            }
        };
        blendWhile([this] { return needsOrders(); }, infinity);
        drawOrders();
        end_ = std::max(end_, std::ranges::max(blenders_, {}, &Unit::free).free + shortestSteadyHours);
        setHorizon();
        blendWhile([] { return true; }, scenario_.horizon);
    }

    /// The tank that is free soonest for this much of a grade. A blender that cannot pause gets a new one if it must.
    int tankForSteadyRun(const std::string& grade, double least, double hour) {
        int best = none;
        for (int t = 0; t < countOf(tanks_); ++t) {
            const bool takesGrade = std::ranges::count(scenario_.tanks[t].grades, grade) > 0 &&
                                    (tanks_[t].grade == grade || tanks_[t].level <= 0);
            if (takesGrade && roomIn(t) >= least && (best == none || tanks_[t].free < tanks_[best].free)) {
                best = t;
            }
        }
        if (plant_.spareHours > 0 || (best != none && tanks_[best].free <= hour)) {
            return best;
        }
        plant::Tank tank = scenario_.tanks[placeOf(scenario_.grades, grade)];
        tank.name = fmt::format("Tank {}", tanks_.size() + 1);
        tank.initial = *tank.min;
        tank.initialGrade = grade;
        tank.outages.clear();
        tanks_.push_back({.grade = grade, .released = tank.releasedAt.value_or(0)});
        scenario_.tanks.push_back(std::move(tank));
        return countOf(tanks_) - 1;
    }

    [[nodiscard]] double roomIn(int t) const {
        return scenario_.tanks[t].max - *scenario_.tanks[t].min - tanks_[t].level;
    }

    /// Returns the tank, if there is one. Rates and recipes change only where a step of supply ends.
    int fillSteadily(int b, double horizon) {
        const plant::Blender& blender = scenario_.blenders[b];
        const auto& [grade, terms] = countOf(blenders_) < countOf(scenario_.grades)
                                         ? blender.grades[random_.below(countOf(blender.grades))]
                                         : *plant::findNamed(blender.grades, blenders_[b].grade);
        const double least = std::max(
            {*terms.minQuantity, *terms.minHours * fastestSteadyShare * blender.maxRate, smallestFill * plant_.unit});
        const int t = tankForSteadyRun(grade, 2 * least, blenders_[b].free);
        if (t == none) {
            return none;
        }
        const double start = std::max(readyFor(b, grade), tanks_[t].free);
        const int lastStep = static_cast<int>(std::min((horizon - shortestSteadyHours) / rundownStepHours, 1e6));
        const int step = std::min(lastStep, static_cast<int>(start / rundownStepHours));
        const double until = step < lastStep ? (step + 1) * rundownStepHours : horizon;
        const double share = random_.between(slowestSteadyShare, fastestSteadyShare);
        const double rate =
            steadyRates_.try_emplace({b, step}, std::max(*blender.minRate, share * blender.maxRate)).first->second;
        const double left = (until - start) * rate;
        double quantity = std::clamp(roomIn(t) * random_.between(0.6, 1), least, std::max(least, left));
        if (left - quantity < least) {
            quantity = left < 2 * least || quantity == left ? std::max(left, least) : left - least;
        }
        const double end = quantity == left ? until : start + quantity / rate;
        if (end > horizon) {
            return none;
        }
        auto draws = steadyRecipes_.try_emplace({grade, step}, recipe(grade, 1)).first->second;
        for (auto& draw : draws) {
            draw.value *= quantity;
        }
        addFill(b, t, {blender.name, grade, scenario_.tanks[t].name, start, end, draws}, quantity);
        return t;
    }

    bool directRunIsDue() {
        if (!plant_.rules.directRuns) {
            return false;
        }
        return (!hadDirectRun_ && 2 * countOf(scenario_.orders) >= plant_.servedOrders() - 1) ||
               random_.chance(plant_.options.odd ? oddDirectChance : directRunChance);
    }

    bool outageIsDue() { return plant_.traits.bitingOutages && (!hadOutage_ || random_.chance(outageChance)); }

    /// The outage begins as soon as the unit is free, so its next task has to wait. The first outage, and half of the
    /// rest, also stops every other unit of the kind once that is free, so that none can stand in.
    template <class Equipment>
    void takeDown(std::vector<Equipment>& equipment, std::vector<Unit>& units, int needed) {
        const double from = units[needed].free;
        const double to = from + random_.between(10, 36);
        const bool stopsAll = !std::exchange(hadOutage_, true) || random_.coinToss();
        for (int u = 0; u < countOf(units); ++u) {
            const double begins = std::max(from, units[u].free);
            if (u == needed || (stopsAll && begins + 1 < to)) {
                equipment[u].outages.push_back({begins, to});
                units[u].free = to;
                units[u].delay += to - begins;
            }
        }
    }

    void fill(int t) {
        const plant::Tank& tank = scenario_.tanks[t];
        const Unit& state = tanks_[t];
        // A tank below its min changes grade more readily, since a solver may forget that it can. So does an odd
        // certified one, for the sake of its heel.
        const bool swingsReadily = state.level < 0 || (scenario_.certifiesTanks() && plant_.options.odd);
        const bool keepsGrade = !state.grade.empty() && (state.level > 0 || random_.chance(swingsReadily ? 0.2 : 0.7));
        fillWith(t, keepsGrade ? state.grade : tank.grades[random_.below(countOf(tank.grades))]);
    }

    void fillWith(int t, const std::string& grade) {
        const plant::Tank& tank = scenario_.tanks[t];
        Unit& state = tanks_[t];
        int b = 0;
        for (int other = 1; other < countOf(blenders_); ++other) {
            const auto& blender = scenario_.blenders[other];
            if (plant::findNamed(blender.grades, grade) != nullptr &&
                (!blender.tanks || std::ranges::count(*blender.tanks, tank.name) > 0) &&
                blenders_[other].free < blenders_[b].free) {
                b = other;
            }
        }
        const auto& blender = scenario_.blenders[b];
        const auto& terms = plant::findNamed(blender.grades, grade)->value;
        const double room = tank.max - *tank.min - state.level;
        const double least = std::max(*terms.minQuantity, smallestFill * plant_.unit - std::min(0.0, state.level));
        if (room < least) {
            return;
        }
        const double quantity = plant_.oddly(0.25) ? least : std::max(least, room * random_.between(0.5, 1));
        const double hours = hoursOfRun(blender, terms, quantity);
        state.delay = 0;
        if (outageIsDue()) {
            takeDown(scenario_.blenders, blenders_, b);
            state.delay = std::max(0.0, blenders_[b].free - std::max(blender.outages.back().from, state.free));
        }
        const double start = std::max(readyFor(b, grade), state.free) + plant_.slack(fillSlackHours);
        addFill(b, t, {blender.name, grade, tank.name, start, start + hours, recipe(grade, quantity)}, quantity);
    }

    double hoursOfRun(const plant::Blender& blender, const plant::GradeTerms& terms, double quantity) {
        return std::max(terms.minHours.value_or(0),
                        quantity / (blender.maxRate * (plant_.oddly(0.5) ? 1 : random_.between(0.7, 1))));
    }

    /// When the blender's setup and its gap are both over.
    [[nodiscard]] double readyFor(int b, const std::string& grade) const {
        const plant::Blender& blender = scenario_.blenders[b];
        const Unit& state = blenders_[b];
        const double setup = state.grade == grade ? 0 : *plant::findNamed(blender.grades, grade)->value.setupHours;
        return state.free + std::max(setup, state.hasRun ? blender.gapHours.value_or(0) : 0);
    }

    void addRun(int b, const plant::Blend& run) {
        witness_.blends.push_back(run);
        blenders_[b] = {.free = run.end, .grade = run.grade, .hasRun = true};
        end_ = std::max(end_, run.end);
    }

    void addFill(int b, int t, const plant::Blend& run, double quantity) {
        addRun(b, run);
        Unit& state = tanks_[t];
        state.free = run.end;
        state.level += quantity;
        state.grade = run.grade;
        state.released = std::max(state.released, run.end + scenario_.tanks[t].holdHours.value_or(0));
    }

    /// The rest of the run in progress, which is mostly smaller than any other run may be.
    void carryOn(int b) {
        const plant::Blender& blender = scenario_.blenders[b];
        const std::string grade = blenders_[b].grade;
        const double least = *plant::findNamed(blender.grades, grade)->value.minQuantity;
        const double quantity =
            std::max(least, smallestFill * plant_.unit) * random_.between(0.1, plant_.oddly(0.3) ? 3 : 0.9);
        const double hours = hoursOfRun(blender, {}, quantity);
        plant::Blend run{blender.name, grade, "", 0, hours, recipe(grade, quantity)};
        if (plant_.rules.directRuns && needsOrders() && plant_.oddly(0.4)) {
            addDirectRun(b, std::move(run));
            return;
        }
        for (int t = 0; t < countOf(tanks_); ++t) {
            const plant::Tank& tank = scenario_.tanks[t];
            const Unit& state = tanks_[t];
            const bool piped = !blender.tanks || std::ranges::count(*blender.tanks, tank.name) > 0;
            const bool takesGrade =
                std::ranges::count(tank.grades, grade) > 0 && (state.grade == grade || state.level <= 0);
            if (piped && takesGrade && *tank.min + state.level + quantity <= tank.max &&
                std::ranges::count(witness_.blends, tank.name, &plant::Blend::tank) == 0) {
                run.tank = tank.name;
                addFill(b, t, run, quantity);
                return;
            }
        }
    }

    void blendDirect() {
        int b = 0;
        for (int other = 1; other < countOf(blenders_); ++other) {
            b = !scenario_.blenders[other].grades.empty() && blenders_[other].free < blenders_[b].free ? other : b;
        }
        const plant::Blender& blender = scenario_.blenders[b];
        const auto& [grade, terms] = blender.grades[random_.below(countOf(blender.grades))];
        const double wanted = plant_.oddly(0.25) ? smallestFill : std::round(random_.between(25, 65));
        const double quantity = std::max(*terms.minQuantity, wanted * plant_.unit);
        const double hours = hoursOfRun(blender, terms, quantity);
        const double start = readyFor(b, grade) + plant_.slack(fillSlackHours);
        addDirectRun(b, {blender.name, grade, "", start, start + hours, recipe(grade, quantity)});
    }

    void addDirectRun(int b, plant::Blend run) {
        const double rate = run.quantity() / (run.end - run.start) * (1 + plant_.slack(0.3));
        serve(orderFor({"", "", run.start, run.end, run.quantity()}, {.grade = run.grade}), rate);
        plant::Order& order = scenario_.orders.back();
        if (std::ranges::count(order.direct, run.blender) == 0) {
            order.direct.push_back(run.blender);
        }
        run.order = order.name;
        addRun(b, run);
        hadDirectRun_ = true;
    }

    std::vector<plant::Named<double>> recipe(const std::string& grade, double quantity) {
        std::vector<double> shares = usualRecipe(scenario_, placeOf(scenario_.grades, grade));
        for (double& share : shares) {
            share *= plant_.fixedRecipes ? 1 : random_.between(0.93, 1.07);
        }
        for (std::size_t i = 1; plant_.rules.pumpMinimums && !plant_.fixedRecipes && i < shares.size(); ++i) {
            shares[i] = shares[i] < smallestShare || plant_.oddly(0.15) ? 0 : shares[i];
        }
        const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
        std::vector<plant::Named<double>> draws;
        for (std::size_t i = 0; i < shares.size(); ++i) {
            draws.push_back({scenario_.components[i].name, quantity * shares[i] / total});
        }
        return draws;
    }

    void lift(int t) {
        const plant::Tank& tank = scenario_.tanks[t];
        Unit& state = tanks_[t];
        state.free = std::max(state.free, state.released);
        const bool sideBySide = random_.chance(0.15);
        const double from = state.free;
        for (int count = 0; state.level > 0 && needsOrders(); ++count) {
            const bool truck = plant_.traits.shipsAndTrucks && random_.chance(truckChance);
            double quantity = (truck ? random_.between(0.2, 1) : std::round(random_.between(15, 65))) * plant_.unit;
            quantity = quantity + smallestRemnant * plant_.unit > state.level ? state.level : quantity;
            const double rate = tank.maxDeliveryRate * (sideBySide ? 0.5 : 0.1 * (6 + random_.below(5)));
            const double start = (sideBySide && count == 1 ? from : state.free) + plant_.slack(liftSlackHours);
            const plant::Delivery delivery{"", tank.name, start, start + quantity / rate, quantity};
            serve(orderFor(delivery, state), rate);
            record(delivery);
            state.free = std::max(state.free, start + quantity / rate);
            state.level -= quantity;
            if (random_.chance(0.1)) {
                break;
            }
        }
        end_ = std::max(end_, state.free);
    }

    /// Empties the grade's tanks in turn, filling them again as needed, until the ship has more than any tank holds.
    void loadShip(int firstTank) {
        const std::string grade = tanks_[firstTank].grade;
        const double largestTank = std::ranges::max(scenario_.tanks, {}, &plant::Tank::max).max;
        const double wanted = largestTank * random_.between(1.05, 1.5);
        const double rate = random_.between(8, 14) * plant_.unit;
        const auto readiness = [&](const Unit& tank) { return tank.grade == grade ? tank.free : infinity; };
        double berthFree = 0;
        for (double loaded = 0; loaded < wanted;) {
            const int t = static_cast<int>(std::ranges::min_element(tanks_, {}, readiness) - tanks_.begin());
            Unit& state = tanks_[t];
            if (state.level <= 0) {
                fillWith(t, grade);
            }
            const double start = std::max({berthFree, state.free, state.released}) + plant_.slack(liftSlackHours);
            berthFree = start + state.level / std::min(rate, scenario_.tanks[t].maxDeliveryRate);
            const plant::Delivery delivery{"", scenario_.tanks[t].name, start, berthFree, state.level};
            const plant::Order part = orderFor(delivery, state);
            if (loaded == 0) {
                addOrder(part, rate);
            } else {
                extendLastOrder(part);
            }
            record(delivery);
            loaded += std::exchange(state.level, 0);
            state.free = berthFree;
        }
        end_ = std::max(end_, berthFree);
        hadShip_ = true;
    }

    /// Now and then the part is a further piece of the last order, but never where that might be a truck.
    void serve(const plant::Order& part, double rate) {
        if (!plant_.traits.shipsAndTrucks && !scenario_.orders.empty() && scenario_.orders.back().grade == part.grade &&
            random_.chance(0.25)) {
            extendLastOrder(part);
            std::optional<double>& maxRate = scenario_.orders.back().maxRate;
            maxRate = maxRate ? std::optional(*maxRate + rate) : std::nullopt;
        } else {
            addOrder(part, rate);
        }
    }

    /// The grade, quantity and window of an order for this delivery alone.
    plant::Order orderFor(const plant::Delivery& delivery, const Unit& tank) {
        const double lateChance = plant_.traits.mixedDemurrage ? 0.3 : 0.05;
        const double earliest = std::max(0.0, delivery.start - tank.delay - plant_.slack(windowSlackHours));
        const double spare = random_.chance(lateChance) ? -random_.between(1, 12) : plant_.slack(windowSlackHours);
        return {.grade = tank.grade,
                .quantity = delivery.quantity,
                .earliest = earliest,
                .due = delivery.end - tank.delay + spare};
    }

    void addOrder(plant::Order order, double rate) {
        order.name = fmt::format("Order {}", scenario_.orders.size() + 1);
        order.maxRate = plant_.oddly(0.2) ? std::nullopt : std::optional(rate);
        order.demurrage = plant_.traits.mixedDemurrage
                              ? mixedDemurrages[random_.below(countOf(mixedDemurrages))] * plant_.money
                              : demurrage_;
        scenario_.orders.push_back(std::move(order));
    }

    void extendLastOrder(const plant::Order& part) {
        plant::Order& order = scenario_.orders.back();
        order.quantity += part.quantity;
        order.earliest = std::min(*order.earliest, *part.earliest);
        order.due = std::max(order.due, part.due);
    }

    /// As a delivery to the last order.
    void record(plant::Delivery delivery) {
        delivery.order = scenario_.orders.back().name;
        witness_.deliveries.push_back(std::move(delivery));
    }

    SyntheticPlant& plant_;
    plant::Scenario& scenario_;
    plant::Schedule& witness_;
    Random& random_;
    double demurrage_;
    std::vector<Unit> tanks_, blenders_;
    // Of a rundown plant, by blender or grade and by step of supply.
    std::map<std::pair<int, int>, double> steadyRates_;
    std::map<std::pair<std::string, int>, std::vector<plant::Named<double>>> steadyRecipes_;
    double end_ = 0;
    bool hadShip_ = false;
    bool hadOutage_ = false;
    bool hadDirectRun_ = false;
};

} // namespace

void drawSchedule(SyntheticPlant& plant) {
    ScheduleDrawer(plant).run();
}

} // namespace blendwright::scheduling

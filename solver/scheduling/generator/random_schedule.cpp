#include "scheduling/generator/synthetic_plant.h"

#include "plant/inventory.h"
#include "scheduling/common/instance.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace blendwright::scheduling {
namespace {

/// Lets the tank that has been free longest take a fill or give lifts, until there are enough orders.
class ScheduleDrawer {
public:
    explicit ScheduleDrawer(SyntheticPlant& plant)
        : plant_(plant), scenario_(plant.made.scenario), witness_(plant.made.witness), random_(plant.random),
          demurrage_(plant.oddly(0.2) ? 0 : (plant.oddly(0.3) ? 80 : 3) * plant.money) {
        for (const auto& tank : scenario_.tanks) {
            tanks_.push_back({random_.between(0, 20), tank.initial - *tank.min, tank.initialGrade.value_or("")});
        }
        for (const auto& blender : scenario_.blenders) {
            blenders_.push_back({0, 0, blender.initialGrade.value_or("")});
        }
    }

    void run() {
        while (countOf(scenario_.orders) < plant_.options.orders) {
            const int tank = static_cast<int>(std::ranges::min_element(tanks_, {}, &Unit::free) - tanks_.begin());
            if (tanks_[tank].level == 0 || random_.chance(0.3)) {
                fill(tank);
            }
            lift(tank);
        }
        while (plant_.oddly(0.4)) {
            fill(random_.below(countOf(tanks_)));
        }
        scenario_.horizon = std::ceil(std::max(end_, 1.0) + plant_.slack(12));
        plant::sortRecords(witness_);
    }

private:
    struct Unit {
        double free = 0;
        double level = 0;
        std::string grade;
    };

    void fill(int t) {
        const plant::Tank& tank = scenario_.tanks[t];
        Unit& state = tanks_[t];
        const bool keepsGrade = !state.grade.empty() && (state.level > 0 || random_.chance(0.7));
        const std::string grade = keepsGrade ? state.grade : tank.grades[random_.below(countOf(tank.grades))];
        int b = 0;
        for (int other = 1; other < countOf(blenders_); ++other) {
            const auto& blender = scenario_.blenders[other];
            if (plant::findNamed(blender.grades, grade) != nullptr &&
                std::ranges::count(*blender.tanks, tank.name) > 0 && blenders_[other].free < blenders_[b].free) {
                b = other;
            }
        }
        const auto& blender = scenario_.blenders[b];
        const auto& terms = plant::findNamed(blender.grades, grade)->value;
        const double room = tank.max - *tank.min - state.level;
        const double least = std::max(*terms.minQuantity, 5 * plant_.unit);
        if (room < least) {
            return;
        }
        const double quantity = plant_.oddly(0.25) ? least : std::max(least, room * random_.between(0.5, 1));
        const double hours =
            std::max(*terms.minHours, quantity / (blender.maxRate * (plant_.oddly(0.5) ? 1 : random_.between(0.7, 1))));
        const double setup = blenders_[b].grade == grade ? 0 : *terms.setupHours;
        const double start = std::max(blenders_[b].free + setup, state.free) + plant_.slack(5);
        witness_.blends.push_back({blender.name, grade, tank.name, start, start + hours, recipe(grade, quantity)});
        blenders_[b] = {start + hours, 0, grade};
        state = {start + hours, state.level + quantity, grade};
        end_ = std::max(end_, state.free);
    }

    std::vector<plant::Named<double>> recipe(const std::string& grade, double quantity) {
        std::vector<double> shares = usualRecipe(scenario_, placeOf(scenario_.grades, grade));
        for (double& share : shares) {
            share *= plant_.fixedRecipes ? 1 : random_.between(0.93, 1.07);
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
        const bool sideBySide = random_.chance(0.15);
        const double from = state.free;
        for (int count = 0; state.level > 0 && countOf(scenario_.orders) < plant_.options.orders; ++count) {
            double quantity = std::round(random_.between(15, 65)) * plant_.unit;
            quantity = quantity + 10 * plant_.unit > state.level ? state.level : quantity;
            const double rate = tank.maxDeliveryRate * (sideBySide ? 0.5 : 0.1 * (6 + random_.below(5)));
            const double start = (sideBySide && count == 1 ? from : state.free) + plant_.slack(8);
            addDelivery({"", tank.name, start, start + quantity / rate, quantity}, state.grade, rate);
            state.free = std::max(state.free, start + quantity / rate);
            state.level -= quantity;
            if (random_.chance(0.1)) {
                break;
            }
        }
        end_ = std::max(end_, state.free);
    }

    /// Now and then it is a further piece of the last order.
    void addDelivery(plant::Delivery delivery, const std::string& grade, double rate) {
        const double earliest = std::max(0.0, delivery.start - plant_.slack(6));
        const double due = delivery.end + (random_.chance(0.05) ? -random_.between(1, 12) : plant_.slack(6));
        if (!scenario_.orders.empty() && scenario_.orders.back().grade == grade && random_.chance(0.25)) {
            plant::Order& order = scenario_.orders.back();
            order.quantity += delivery.quantity;
            order.earliest = std::min(*order.earliest, earliest);
            order.due = std::max(order.due, due);
            order.maxRate = order.maxRate ? std::optional(*order.maxRate + rate) : std::nullopt;
        } else {
            scenario_.orders.push_back({fmt::format("Order {}", scenario_.orders.size() + 1), grade, delivery.quantity,
                                        earliest, due, plant_.oddly(0.2) ? std::nullopt : std::optional(rate),
                                        demurrage_});
        }
        delivery.order = scenario_.orders.back().name;
        witness_.deliveries.push_back(std::move(delivery));
    }

    SyntheticPlant& plant_;
    plant::Scenario& scenario_;
    plant::Schedule& witness_;
    Random& random_;
    double demurrage_;
    std::vector<Unit> tanks_, blenders_;
    double end_ = 0;
};

} // namespace

void drawSchedule(SyntheticPlant& plant) {
    ScheduleDrawer(plant).run();
}

} // namespace blendwright::scheduling

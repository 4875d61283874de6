#include "scheduling/search/pace_lp.h"

#include "backend/lp_solver.h"
#include "scheduling/search/sequence_model.h"
#include "scheduling/search/storage_hours.h"

#include <cmath>
#include <numeric>
#include <utility>

namespace blendwright::scheduling {
namespace {

constexpr int mostStages = 48;
// In typical hours.
constexpr double longestStage = 3;
constexpr double longestPoolStep = 1;
constexpr int mostPoolSteps = 80;

// What a unit of each costs, in parts of the dearest component's price.
namespace plan_price {
constexpr double breach = 100;
constexpr double foreignGrade = 1;   ///< made on a blender that is not the grade's own
constexpr double unsteadiness = 0.5; ///< a change of rate, for typical hours
constexpr double offCentre = 0.2;    ///< a component's level, for typical hours
constexpr double poolAtLimit = 0.3;  ///< the same for a grade's stock
constexpr double closingPool = 1;    ///< and at the horizon
constexpr double lastMinute = 2;     ///< product that is needed but made too late to be lifted
constexpr double busyBlender = 1.5;  ///< beyond what leaves time for setups
constexpr double departure = 1;      ///< from what the timetable that is followed makes
} // namespace plan_price

/// A level is off centre within this share of either limit.
constexpr double outerShare = 0.35;
/// The tanks that are being lifted have no room for stock, so it is best kept to some share of theirs.
constexpr double lowestHighMark = 0.4;
/// A blender with several grades has this share of its hours for blending.
constexpr double busyShare = 0.8;

/// Against a random score of up to 1, for giving a blender another grade than it has at hour 0.
constexpr double otherGradeScore = 0.9;

constexpr int firstRecipes = 3;
constexpr int mostPlanRounds = 40;
constexpr double leastPlanGain = 1e-3; ///< for a unit, in parts of the price
constexpr double roughPlanGain = 0.1;  ///< the same, once nothing is lacking
constexpr int mostPumpRounds = 5;
constexpr int mostRoundedRates = 6;
// Counted so that a unit of work is roughly a second.
constexpr double workPerPivotRow = 7e-8;
constexpr double workPerPricing = 5e-5;

/// Where supply, quality, specs or a blender's service change. If those are many, only some of them.
std::vector<double> stageEdges(const SearchInstance& instance, const Sequence& pins, double typicalHours) {
    std::vector<double> hours = instance.supply.knots();
    hours.insert(hours.end(), instance.periodStarts.begin(), instance.periodStarts.end());
    for (const auto& blender : instance.blenders) {
        hours.push_back(blender.availability.opens);
        for (const auto& outage : blender.availability.outages) {
            hours.insert(hours.end(), {outage.from, outage.to});
        }
    }
    for (const Task& pin : pins) {
        hours.insert(hours.end(), {pin.isRun() ? pin.start : 0, pin.isRun() ? pin.end : 0});
    }
    std::ranges::sort(hours);
    hours.erase(std::unique(hours.begin(), hours.end()), hours.end());
    const bool cannotPause = hasNoStorage(instance);
    const double least = countOf(hours) > mostStages && !cannotPause ? instance.horizon / mostStages : sameHour;
    const double longest =
        cannotPause ? infinity : std::max(longestStage * typicalHours, instance.horizon / mostStages);
    std::vector<double> edges{0};
    for (const double hour : hours) {
        const double from = edges.back();
        if (hour == instance.horizon || (hour >= from + least && hour <= instance.horizon - least)) {
            const int parts = 1 + static_cast<int>((hour - from) / longest);
            for (int part = 1; part <= parts; ++part) {
                edges.push_back(std::lerp(from, hour, static_cast<double>(part) / parts));
            }
        }
    }
    return edges;
}

class PaceLp {
public:
    PaceLp(const SearchInstance& instance, const Sequence& pins, const Sequence& followed, RecipeBook& book,
           Random& random)
        : instance_(instance), pins_(pins), book_(book), random_(random), scales_(instance),
          edges_(stageEdges(instance, pins, scales_.hours)), lp_(backend::makeLpSolver()) {
        addLevels();
        const std::vector<int> homes = followed.empty() ? chooseHomes() : homesIn(followed);
        for (int b = 0; b < countOf(instance.blenders); ++b) {
            addBlender(b, homes);
        }
        addPools();
        if (!followed.empty()) {
            addPullsTowards(followed);
        }
        lp_->load(model_);
        for (int t = 0; t < countOf(taps_); ++t) {
            const auto& known = book_.recipes(taps_[t].page);
            for (int k = 0; k < std::min(firstRecipes, countOf(known)); ++k) {
                offer(t, known[k]);
            }
        }
    }

    std::optional<PacePlan> solve(const backend::Limit& limit) {
        bool solved = generate(limit);
        for (int round = 0; solved && round < mostRoundedRates && hasNoStorage(instance_); ++round) {
            const auto slow = std::ranges::find_if(shifts_, [this](const Shift& shift) {
                const double made = lp_->values()[shift.total];
                return made > pumpNoise && made < shift.least - pumpNoise;
            });
            if (slow == shifts_.end()) {
                break;
            }
            solved = stopOrSpeedUp(*slow, limit);
        }
        for (int round = 0; solved && round < mostPumpRounds && roundTrickles(); ++round) {
            solved = generate(limit);
        }
        return solved ? std::optional(plan()) : std::nullopt;
    }

    [[nodiscard]] double work() const { return work_; }

private:
    /// A blender in a stage.
    struct Shift {
        int total = none; ///< column
        double least = 0; ///< if it runs throughout
        double most = 0;
        std::vector<std::vector<backend::Term>> entries; ///< by component: the rows that a unit drawn counts in
    };
    /// A grade in a shift.
    struct Tap {
        int blender = 0;
        int stage = 0;
        int grade = 0;
        int page = 0;
        int made = none; ///< column
        int row = none;  ///< its recipes' quantities, less that
    };
    /// A component's pump on a blender, in a stage.
    struct Pump {
        int drawn = none; ///< column
        double least = 0;
        int group = 0; ///< the same in every stage
    };
    struct Offer {
        int tap = 0;
        PerComponent recipe;
    };

    [[nodiscard]] int stageCount() const { return countOf(edges_) - 1; }
    [[nodiscard]] double hoursIn(int stage) const { return edges_[stage + 1] - edges_[stage]; }
    [[nodiscard]] const Shift& shiftOf(const Tap& tap) const { return shifts_[tap.blender * stageCount() + tap.stage]; }
    int addPriced(double price, double most = infinity) { return model_.addColumn({0, most, price * scales_.price}); }

    [[nodiscard]] bool makes(int blender, int grade) const {
        for (int t = 0; t < countOf(instance_.tanks); ++t) {
            if (instance_.routes(blender, grade, t)) {
                return true;
            }
        }
        return std::ranges::any_of(instance_.orders, [&](const Instance::Order& order) {
            return order.grade == grade && std::ranges::count(order.direct, blender) > 0;
        });
    }

    /// Gives each grade a blender: one to itself where there are enough, and as a rule the one that has it at hour 0.
    std::vector<int> chooseHomes() {
        std::vector<int> choices(instance_.gradeCount());
        std::vector<double> turns;
        for (int g = 0; g < instance_.gradeCount(); ++g) {
            for (int b = 0; b < countOf(instance_.blenders); ++b) {
                choices[g] += makes(b, g) ? 1 : 0;
            }
            turns.push_back(choices[g] + random_.unit());
        }
        std::vector<int> grades(turns.size());
        std::iota(grades.begin(), grades.end(), 0);
        std::ranges::sort(grades, {}, [&](int grade) { return turns[grade]; });
        std::vector<int> homes(grades.size(), none);
        for (const int g : grades) {
            double bestScore = infinity;
            int best = none;
            for (int b = 0; b < countOf(instance_.blenders); ++b) {
                const double score = 2 * static_cast<double>(std::ranges::count(homes, b)) + random_.unit() +
                                     (instance_.blenders[b].initialGrade == g ? 0 : otherGradeScore);
                if (makes(b, g) && score < bestScore) {
                    bestScore = score;
                    best = b;
                }
            }
            homes[g] = best;
        }
        return homes;
    }

    /// By grade, the blender that makes the most of it.
    [[nodiscard]] std::vector<int> homesIn(const Sequence& tasks) const {
        std::vector<int> homes;
        for (int g = 0; g < instance_.gradeCount(); ++g) {
            std::vector<double> made(instance_.blenders.size());
            for (const Task& task : tasks) {
                if (task.isRun() && task.grade == g) {
                    made[task.blender] += task.quantity;
                }
            }
            homes.push_back(static_cast<int>(std::ranges::max_element(made) - made.begin()));
        }
        return homes;
    }

    void addPullsTowards(const Sequence& tasks) {
        for (const Tap& tap : taps_) {
            double made = 0;
            for (const Task& run : tasks) {
                if (run.blender == tap.blender && run.grade == tap.grade && !run.pinned()) {
                    const double hours =
                        std::min(run.end, edges_[tap.stage + 1]) - std::max(run.start, edges_[tap.stage]);
                    made += hours > 0 ? run.quantity * hours / (run.end - run.start) : 0;
                }
            }
            addPull(model_, {{tap.made, 1}}, made, plan_price::departure * random_.between(0.5, 1.5) * scales_.price);
        }
    }

    /// A stock that should keep between two marks, and must keep between 0 and its room. Returns its terms.
    std::vector<backend::Term> addStock(double least, double room, double lowMark, double highMark, double price) {
        lowMark = std::clamp(lowMark, least, std::max(least, room));
        highMark = std::clamp(highMark, lowMark, std::max(lowMark, room));
        return {{model_.addColumn({lowMark, highMark}), 1},
                {addPriced(price, lowMark - least), -1},
                {addPriced(price, std::max(0.0, room - highMark)), 1},
                {breaches_.emplace_back(addPriced(plan_price::breach)), -1},
                {breaches_.emplace_back(addPriced(plan_price::breach)), 1}};
    }

    static void subtract(backend::Row& row, const std::vector<backend::Term>& terms) {
        for (const auto& [column, factor] : terms) {
            row.terms.push_back({column, -factor});
        }
    }

    void addLevels() {
        for (const auto& trade : instance_.trades) {
            trades_.push_back(model_.addColumn({0, trade.most, trade.cost}));
        }
        std::vector<std::vector<backend::Term>> levels(instance_.components.size());
        for (int k = 0; k < stageCount(); ++k) {
            const PerComponent before = k > 0 ? instance_.supply.at(edges_[k]) : PerComponent(levels.size());
            const PerComponent after = instance_.supply.at(edges_[k + 1]);
            for (int i = 0; i < countOf(levels); ++i) {
                const auto& component = instance_.components[i];
                const double margin = std::min(outerShare * component.room, scales_.quantity);
                backend::Row row{after[i] - before[i], after[i] - before[i],
                                 addStock(k + 1 == stageCount() ? component.closingMin : 0, component.room, margin,
                                          component.room - margin, plan_price::offCentre * hoursIn(k) / scales_.hours)};
                subtract(row, std::exchange(levels[i], row.terms));
                for (int t = 0; t < countOf(trades_); ++t) {
                    if (const auto& trade = instance_.trades[t]; trade.component == i) {
                        row.terms.push_back({trades_[t], -trade.sign * trade.shareBetween(edges_[k], edges_[k + 1])});
                    }
                }
                levelRows_.push_back(model_.addRow(std::move(row)));
            }
        }
    }

    [[nodiscard]] double freeHours(int blender, int stage) const {
        double hours = instance_.blenders[blender].availability.hoursBetween(edges_[stage], edges_[stage + 1]);
        for (const Task& pin : pins_) {
            if (pin.blender == blender) {
                hours -= instance_.blenders[blender].availability.hoursBetween(std::max(pin.start, edges_[stage]),
                                                                               std::min(pin.end, edges_[stage + 1]));
            }
        }
        return std::max(0.0, hours);
    }

    /// A row for the change of some rate from one stage to the next.
    int addChangeRow(std::vector<backend::Term> terms) {
        for (const double sign : {1, -1}) {
            terms.push_back({addPriced(plan_price::unsteadiness * scales_.hours), sign});
        }
        return model_.addRow({0, 0, std::move(terms)});
    }

    void addBlender(int b, const std::vector<int>& homes) {
        const auto& blender = instance_.blenders[b];
        const int size = countOf(instance_.components);
        for (int k = 0; k < stageCount(); ++k) {
            const double hours = freeHours(b, k);
            Shift shift{model_.addColumn({0, blender.maxRate * hours}), blender.minRate * hours,
                        blender.maxRate * hours};
            if (std::ranges::count(homes, b) != 1) {
                model_.addRow({.upper = busyShare * shift.most,
                               .terms = {{shift.total, 1}, {addPriced(plan_price::busyBlender), -1}}});
            }
            if (k > 0) {
                addChangeRow({{shift.total, 1 / hoursIn(k)}, {shifts_.back().total, -1 / hoursIn(k - 1)}});
            }
            for (int i = 0; i < size; ++i) {
                auto& entries = shift.entries.emplace_back(1, backend::Term{levelRows_[k * size + i], 1});
                if (const double rate = instance_.components[i].maxDrawRate; rate < blender.maxRate) {
                    entries.push_back({model_.addRow({.upper = rate * hours}), 1});
                }
                if (const double rate = instance_.components[i].minDrawRate; rate > 0 && hasNoStorage(instance_)) {
                    const int drawn = model_.addColumn({});
                    entries.push_back(
                        {model_.addRow(
                             {0,
                              0,
                              {{drawn, -1}, {addPriced(plan_price::breach), 1}, {addPriced(plan_price::breach), -1}}}),
                         1});
                    pumps_.push_back({drawn, rate * hours, b * size + i});
                }
                if (k > 0 && hasNoStorage(instance_, i)) {
                    const int row = addChangeRow({});
                    entries.push_back({row, 1 / hoursIn(k)});
                    shifts_.back().entries[i].push_back({row, -1 / hoursIn(k - 1)});
                }
            }
            backend::Row total{0, 0, {{shift.total, -1}}};
            for (int g = 0; g < instance_.gradeCount(); ++g) {
                if (hours > 0 && makes(b, g)) {
                    const int made = addPriced(homes[g] == b ? 0 : plan_price::foreignGrade);
                    taps_.push_back({b, k, g, pageFor(g, k), made, model_.addRow({0, 0, {{made, -1}}})});
                    total.terms.push_back({made, 1});
                }
            }
            model_.addRow(std::move(total));
            shifts_.push_back(std::move(shift));
        }
    }

    int pageFor(int grade, int stage) {
        const double middle = edges_[stage] + hoursIn(stage) / 2;
        const int period = instance_.periodAt(middle);
        const int season = instance_.seasonAt(grade, middle);
        const int page = book_.page(grade, period, period, {season, season});
        return instance_.certifiesTanks && book_.recipes(page).empty() ? book_.pageWithoutSpecs(grade) : page;
    }

    /// What the free runs make of a grade between two hours.
    [[nodiscard]] std::vector<backend::Term> madeBetween(int grade, double from, double to) const {
        std::vector<backend::Term> terms;
        for (const Tap& tap : taps_) {
            const double hours = std::min(to, edges_[tap.stage + 1]) - std::max(from, edges_[tap.stage]);
            if (tap.grade == grade && hours > 0) {
                terms.push_back({tap.made, hours / hoursIn(tap.stage)});
            }
        }
        return terms;
    }

    /// The tanks of a grade, taken together.
    struct Pool {
        double opening = 0;
        double room = 0;
        double ownRoom = 0; ///< with only its share of each swing tank
        double largestTank = 0;
        double rate = 0;
        double holdHours = 0;
    };

    [[nodiscard]] Pool poolOf(int grade) const {
        Pool pool;
        for (const auto& tank : instance_.tanks) {
            if (tank.holds[grade] != 0) {
                pool.opening += tank.initialGrade == grade ? tank.initial : 0;
                pool.room += tank.mostHeld();
                pool.ownRoom += tank.room / static_cast<double>(std::ranges::count(tank.holds, 1));
                pool.largestTank = std::max(pool.largestTank, tank.room);
                pool.rate += tank.maxRate;
                pool.holdHours = std::max(pool.holdHours, tank.holdHours);
            }
        }
        for (const Task& pin : pins_) {
            pool.opening +=
                pin.grade == grade ? (pin.isRun() ? pin.quantity : 0) - (pin.servesOrder() ? pin.quantity : 0) : 0;
        }
        return pool;
    }

    /// By order, a row for what it still has to get.
    std::vector<backend::Row> orderRows() {
        std::vector<backend::Row> rows;
        for (int o = 0; o < countOf(instance_.orders); ++o) {
            const auto& order = instance_.orders[o];
            double open = order.quantity;
            for (const Task& pin : pins_) {
                open -= pin.order == o ? pin.quantity : 0;
            }
            rows.push_back({std::max(0.0, open),
                            std::max(0.0, open),
                            {{model_.addColumn({0, order.mayMiss, order.price}), 1},
                             {breaches_.emplace_back(addPriced(plan_price::breach)), 1}}});
        }
        return rows;
    }

    /// What the grade's orders lift between two hours.
    void addLifts(backend::Row& balance, std::vector<backend::Row>& orders, int grade, double rate,
                  plant::Outage step) {
        for (int o = 0; o < countOf(orders); ++o) {
            const auto& order = instance_.orders[o];
            const double hours = step.to - std::max(step.from, order.earliest);
            if (order.grade == grade && hours > 0) {
                const double late = std::max(0.0, (step.from + step.to) / 2 - order.due);
                const double lateCost = std::min(order.demurrage * late / order.quantity, scales_.price);
                const double most = hours * std::min(order.maxRate, order.direct.empty() ? rate : infinity);
                const int lifted = model_.addColumn({0, most, lateCost});
                orders[o].terms.push_back({lifted, 1});
                balance.terms.push_back({lifted, 1});
            }
        }
    }

    void addPools() {
        const int steps =
            std::clamp(static_cast<int>(instance_.horizon / (longestPoolStep * scales_.hours)), 1, mostPoolSteps);
        const double hours = instance_.horizon / steps;
        std::vector<backend::Row> orders = orderRows();
        backend::Row tankage{.upper = 0};
        for (const auto& tank : instance_.tanks) {
            tankage.upper += tank.mostHeld();
        }
        tankage.terms.push_back({breaches_.emplace_back(addPriced(plan_price::breach)), -1});
        for (int g = 0; g < instance_.gradeCount(); ++g) {
            const Pool pool = poolOf(g);
            const double highMark = random_.between(lowestHighMark, 1) * (pool.ownRoom - pool.largestTank / 2);
            const double lead = pool.holdHours + random_.between(0.5, 1.5) * scales_.hours;
            std::vector<backend::Term> stock;
            for (int step = 1; step <= steps; ++step) {
                const bool isLast = step == steps;
                const double price = plan_price::poolAtLimit * hours / scales_.hours;
                const double opening = step == 1 ? pool.opening : 0;
                backend::Row balance{opening, opening,
                                     addStock(isLast ? instance_.closingStock[g] : 0, pool.room, 0, highMark,
                                              isLast ? plan_price::closingPool : price)};
                subtract(balance, std::exchange(stock, balance.terms));
                subtract(balance, madeBetween(g, (step - 1) * hours, step * hours));
                addLifts(balance, orders, g, pool.rate, {(step - 1) * hours, step * hours});
                model_.addRow(std::move(balance));
                // What has only just been made is still in its tank.
                backend::Row fresh{.lower = 0, .terms = stock};
                fresh.terms.push_back({addPriced(isLast ? plan_price::lastMinute : price), 1});
                subtract(fresh, madeBetween(g, step * hours - lead, step * hours));
                model_.addRow(std::move(fresh));
            }
            tankage.terms.insert(tankage.terms.end(), stock.begin(), stock.end());
            closingStocks_.push_back(std::move(stock));
        }
        model_.addRow(std::move(tankage));
        std::ranges::move(orders, std::back_inserter(model_.rows));
    }

    void offer(int t, const PerComponent& recipe) {
        backend::NewColumn column{{.cost = dot(instance_.costs(), recipe)}, {{taps_[t].row, 1}}};
        for (int i = 0; i < countOf(recipe); ++i) {
            for (const auto& [row, factor] : shiftOf(taps_[t]).entries[i]) {
                column.terms.push_back({row, factor * recipe[i]});
            }
        }
        queued_.push_back(std::move(column));
        offers_.push_back({t, recipe});
    }

    [[nodiscard]] double breach() const {
        double sum = 0;
        for (const int column : breaches_) {
            sum += lp_->values()[column];
        }
        return sum;
    }

    /// Solves, and adds the recipes that the duals favour until they gain little.
    bool generate(const backend::Limit& limit) {
        for (int round = 0;; ++round) {
            lp_->addColumns(std::exchange(queued_, {}));
            const auto method = round > 0 ? backend::Simplex::Primal : backend::Simplex::Dual;
            if (lp_->solve({.method = method, .limit = limit}) != backend::LpStatus::Optimal) {
                return false;
            }
            work_ += workPerPivotRow * lp_->iterations() * lp_->rowCount() + workPerPricing * countOf(taps_);
            const double leastGain = leastPlanGain * scales_.price;
            double gain = 0;
            for (int t = 0; t < countOf(taps_) && round < mostPlanRounds; ++t) {
                PerComponent prices = instance_.costs();
                for (int i = 0; i < countOf(prices); ++i) {
                    prices[i] -= backend::dot(shiftOf(taps_[t]).entries[i], lp_->duals()) + lp_->duals()[taps_[t].row];
                }
                if (const auto recipe = book_.cheapest(taps_[t].page, prices);
                    recipe && dot(prices, *recipe) < -leastGain) {
                    gain = std::max(gain, -dot(prices, *recipe));
                    offer(t, *recipe);
                }
            }
            if (queued_.empty() || (breach() < negligible && gain < roughPlanGain * scales_.price)) {
                offers_.resize(offers_.size() - std::exchange(queued_, {}).size());
                return true;
            }
        }
    }

    /// For a blender that would go slower than it can.
    bool stopOrSpeedUp(const Shift& shift, const backend::Limit& limit) {
        const auto costWith = [&](bool runs) {
            lp_->setColumnBounds(shift.total, runs ? shift.least : 0, runs ? shift.most : 0);
            return generate(limit) ? lp_->objective() : infinity;
        };
        const double running = costWith(true);
        const double stopped = costWith(false);
        return std::min(stopped, running < stopped ? costWith(true) : infinity) < infinity;
    }

    /// Sets each pump that would go too slowly off or, more often, on. Returns whether there were any.
    bool roundTrickles() {
        std::vector<double> thresholds(instance_.blenders.size() * instance_.components.size());
        std::ranges::generate(thresholds, [this] { return random_.unit() * random_.unit(); });
        const std::vector<double> values(lp_->values().begin(), lp_->values().end());
        bool any = false;
        for (const Pump& pump : pumps_) {
            if (const double drawn = values[pump.drawn]; drawn > pumpNoise && drawn < pump.least - pumpNoise) {
                const bool on = drawn > thresholds[pump.group] * pump.least;
                lp_->setColumnBounds(pump.drawn, on ? pump.least : 0, on ? infinity : 0);
                any = true;
            }
        }
        return any;
    }

    PacePlan plan() {
        const std::vector<PerComponent> nothing(stageCount(), PerComponent(instance_.components.size()));
        PacePlan plan{edges_, std::vector(instance_.blenders.size(), nothing),
                      std::vector(instance_.closingStock.size(), nothing),
                      std::vector(instance_.blenders.size(), std::vector<double>(instance_.gradeCount()))};
        const auto values = lp_->values();
        for (std::size_t k = 0; k < offers_.size(); ++k) {
            const Tap& tap = taps_[offers_[k].tap];
            if (const double made = values[model_.columns.size() + k]; made > negligible) {
                book_.remember(tap.page, offers_[k].recipe);
                plan.madeOfGrade[tap.blender][tap.grade] += made;
                for (int i = 0; i < countOf(instance_.components); ++i) {
                    plan.draws[tap.blender][tap.stage][i] += made * offers_[k].recipe[i];
                    plan.recipes[tap.grade][tap.stage][i] += made * offers_[k].recipe[i];
                }
            }
        }
        for (int g = 0; g < instance_.gradeCount(); ++g) {
            makeShares(g, plan.recipes[g]);
            plan.closingStock.push_back(backend::dot(closingStocks_[g], values));
        }
        for (const int column : trades_) {
            plan.trades.push_back(values[column]);
        }
        return plan;
    }

    /// A stage in which the grade is not made gets a trace of its usual recipe, and so has that.
    void makeShares(int grade, std::vector<PerComponent>& draws) {
        constexpr double trace = 1e-12;
        PerComponent usual = book_.cheapest(pageFor(grade, 0), instance_.costs())
                                 .value_or(PerComponent(instance_.components.size(), 1.0));
        for (const PerComponent& stage : draws) {
            std::ranges::transform(usual, stage, usual.begin(), std::plus());
        }
        for (PerComponent& stage : draws) {
            std::ranges::transform(stage, usual, stage.begin(), [](double a, double b) { return a + trace * b; });
            const double total = std::accumulate(stage.begin(), stage.end(), 0.0);
            std::ranges::transform(stage, stage.begin(), [total](double draw) { return draw / total; });
        }
    }

    const SearchInstance& instance_;
    const Sequence& pins_;
    RecipeBook& book_;
    Random& random_;
    Scales scales_;
    std::vector<double> edges_;
    backend::LinearModel model_;
    std::unique_ptr<backend::LpSolver> lp_;
    std::vector<int> trades_, breaches_; ///< columns
    std::vector<int> levelRows_;         ///< by stage and component
    std::vector<Shift> shifts_;          ///< by blender and stage
    std::vector<Tap> taps_;
    std::vector<Pump> pumps_; ///< only where the blenders cannot pause, and so cannot hurry
    std::vector<std::vector<backend::Term>> closingStocks_; ///< by grade
    std::vector<Offer> offers_;                             ///< in the order of their columns, after the model's
    std::vector<backend::NewColumn> queued_;
    double work_ = 0;
};

} // namespace

std::optional<PacePlan> planPace(const SearchInstance& instance, const Sequence& pins, const Sequence& followed,
                                 RecipeBook& book, Random& random, const backend::Limit& limit, double& work) {
    PaceLp lp(instance, pins, followed, book, random);
    std::optional<PacePlan> plan = lp.solve(limit);
    work += lp.work();
    return plan;
}

} // namespace blendwright::scheduling

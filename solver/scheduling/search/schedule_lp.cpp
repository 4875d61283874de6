#include "scheduling/search/schedule_lp.h"

#include "scheduling/search/storage_hours.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

constexpr int runsPerBlock = 16;
constexpr double levelTolerance = 1e-7;
/// A longer string of breaches gets more than one row.
constexpr int longestString = 6;
/// A solve's fixed work, in simplex iterations.
constexpr int iterationsPerSolve = 40;
// The least dual with which a level counts as binding, and with which it is worth teaching to the stock pricer.
constexpr double bindingDual = 1e-7;
constexpr double notableDual = 1e-5;
/// A run that keeps the start's recipe is spared the price of changing this share of it, which takes no rows.
constexpr double usualRecipeChange = 0.25;

} // namespace

ScheduleLp::ScheduleLp(backend::LpSolver& lp, const SearchInstance& instance, const Sequence& reference,
                       const Sequence& guide, double stockPenalty, Pulled pulled)
    : lp_(lp), instance_(instance), guide_(guide), stockPenalty_(stockPenalty), sequence_(instance, reference),
      checks_(listChecks(instance.supply, guide, sequence_.freeRuns())), held_(checks_.size()),
      limited_((checks_.size() + reference.size()) * instance.components.size()), options_(reference.size()),
      entries_(reference.size()) {
    backend::LinearModel model = sequence_.model();
    addRunningTotals(model);
    for (const auto& trade : instance_.trades) {
        tradeColumns_.push_back(model.addColumn({0, trade.most, trade.cost}));
    }
    addRecipePulls(model, pulled);
    lp_.load(model);
}

void ScheduleLp::addRunningTotals(backend::LinearModel& model) {
    const int size = countOf(instance_.components);
    for (int first = 0; first + 2 * runsPerBlock <= countOf(freeRuns()); first += runsPerBlock) {
        totals_.push_back(countOf(model.columns));
        for (int i = 0; i < size; ++i) {
            const int total = model.addColumn({});
            const int row = model.addRow({0, 0, {{total, -1}}});
            if (first > 0) {
                model.rows[row].terms.push_back({total - size, 1});
            }
            for (int k = first; k < first + runsPerBlock; ++k) {
                entries_[freeRuns()[k]].push_back({row, i, 1});
            }
        }
    }
}

void ScheduleLp::addRecipePulls(backend::LinearModel& model, Pulled pulled) {
    for (const int run : freeRuns()) {
        const Anchor* anchor = anchorOf(run);
        if (anchor == nullptr || (!anchor->firm && pulled == Pulled::FirmRuns)) {
            continue;
        }
        for (int i = 0; i < countOf(anchor->recipe); ++i) {
            const int row = addPull(model, {{columnsOf(run).quantity, -anchor->recipe[i]}}, 0, anchor->prices.draw);
            entries_[run].push_back({row, i, 1});
        }
    }
}

void ScheduleLp::offerRecipe(int run, const PerComponent& recipe) {
    offered_.emplace_back(run, recipe);
}

int ScheduleLp::offerComponents(int run) {
    const int first = lp_.columnCount() + countOf(offered_);
    for (std::size_t i = 0; i < instance_.components.size(); ++i) {
        PerComponent pure(instance_.components.size());
        pure[i] = 1;
        offerRecipe(run, pure);
    }
    flushColumns();
    return first;
}

void ScheduleLp::flushColumns() {
    const PerComponent costs = instance_.costs();
    std::vector<backend::NewColumn> columns;
    for (auto& [run, recipe] : offered_) {
        const Anchor* anchor = anchorOf(run);
        const double bonus = anchor != nullptr && !anchor->firm && recipe == anchor->recipe
                                 ? usualRecipeChange * anchor->prices.draw
                                 : 0;
        backend::NewColumn column{{.cost = dot(costs, recipe) - bonus}, {{sequence_.columnsOf(run).recipeRow, 1}}};
        for (const Entry& entry : entries_[run]) {
            column.terms.push_back({entry.row, entry.factor * recipe[entry.component]});
        }
        options_[run].push_back({lp_.columnCount() + countOf(columns), std::move(recipe)});
        columns.push_back(std::move(column));
    }
    offered_.clear();
    if (!columns.empty()) {
        lp_.addColumns(columns);
    }
}

void ScheduleLp::queueLevelLimit(int check, int component) {
    char& limited = limited_[check * instance_.components.size() + component];
    if (limited == 0) {
        limited = 1;
        queued_.push_back({.check = check, .component = component});
    }
}

void ScheduleLp::expect(const std::vector<BindingLevel>& bindingLevels) {
    for (const BindingLevel& binding : bindingLevels) {
        const auto distance = [&](const LevelCheck& check) {
            return check.low == binding.low ? std::abs(check.hour - binding.hour) : infinity;
        };
        queueLevelLimit(static_cast<int>(std::ranges::min_element(checks_, {}, distance) - checks_.begin()),
                        binding.component);
    }
}

/// Of each unbroken string of breaches, only the worst.
void ScheduleLp::queueBrokenLevels(const Solution& solution) {
    struct Worst {
        double breach = 0;
        int check = none;
        int length = 0;
    };
    const SupplyCurve levels = solution.levels(instance_);
    const int size = countOf(instance_.components);
    std::vector<Worst> strings(2 * instance_.components.size());
    const auto close = [&](int index) {
        if (strings[index].check != none) {
            queueLevelLimit(strings[index].check, index % size);
        }
        strings[index] = {};
    };
    for (int c = 0; c < countOf(checks_); ++c) {
        const LevelCheck& check = checks_[c];
        const double hour = check.run == none
                                ? check.hour
                                : (check.low ? solution.tasks[check.run].end : solution.tasks[check.run].start);
        const PerComponent level = levels.at(hour);
        for (int i = 0; i < size; ++i) {
            const auto& component = instance_.components[i];
            const double breach = check.low ? (check.closing ? component.closingMin : 0) - level[i]
                                            : level[i] - (check.closing ? instance_.closingMax[i] : component.room);
            const int index = check.low ? i : size + i;
            if (breach <= levelTolerance || ++strings[index].length > longestString) {
                close(index);
            }
            if (breach > std::max(levelTolerance, strings[index].breach) && limited_[c * size + i] == 0) {
                strings[index].breach = breach;
                strings[index].check = c;
            }
        }
    }
    for (int index = 0; index < 2 * size; ++index) {
        close(index);
    }
}

void ScheduleLp::queueBrokenDrawRates(const Solution& solution) {
    const int size = countOf(instance_.components);
    for (const int run : freeRuns()) {
        const double hours = solution.tasks[run].end - solution.tasks[run].start;
        for (int i = 0; i < size; ++i) {
            char& limited = limited_[(checks_.size() + run) * size + i];
            if (limited == 0 && solution.draws[run][i] > hours * instance_.components[i].maxDrawRate + 1e-9) {
                limited = 1;
                queued_.push_back({.component = i, .run = run});
            }
        }
    }
}

void ScheduleLp::enter(backend::Row& row, const LazyRow& limit, int run, double factor) {
    if (!tangentPoint_) {
        entries_[run].push_back({limit.row, limit.component, factor});
    }
    for (const Offer& option : options_[run]) {
        row.terms.push_back({option.column, factor * option.recipe[limit.component]});
    }
}

/// Tangents must be exact, since no row holds the hours on their safe side.
double ScheduleLp::partDoneAt(const LevelCheck& check, int run) const {
    constexpr double noise = 1e-12;
    return tangentPoint_ ? partDone(check, guide_, run, noise) : partDone(check, guide_, run);
}

/// What has been drawn by the check, against what has been supplied.
backend::Row ScheduleLp::levelRow(const LazyRow& limit) {
    const LevelCheck& check = checks_[limit.check];
    const auto& component = instance_.components[limit.component];
    backend::Row row;
    int finished = 0;
    while (finished < countOf(freeRuns()) && partDoneAt(check, freeRuns()[finished]) == 1) {
        ++finished;
    }
    const int blocks = std::min(finished / runsPerBlock, countOf(totals_));
    if (blocks > 0) {
        row.terms.push_back({totals_[blocks - 1] + limit.component, 1});
    }
    for (int k = blocks * runsPerBlock; k < countOf(freeRuns()); ++k) {
        if (const double part = partDoneAt(check, freeRuns()[k]); part > 0) {
            enter(row, limit, freeRuns()[k], part);
        }
    }
    const SupplyCurve& supply = instance_.supply;
    double supplied = supply.atKnot(check.segment + 1)[limit.component];
    if (const int hour = hourColumn(check, sequence_); hour != none) {
        const double rate = supply.rates(check.segment)[limit.component];
        supplied -= rate * supply.knots()[check.segment + 1];
        row.terms.push_back({hour, -rate});
    }
    row.terms.push_back({limit.slack, check.low ? -1.0 : 1.0});
    if (check.low) {
        row.upper = supplied - (check.closing ? component.closingMin : 0);
    } else {
        row.lower = supplied - (check.closing ? instance_.closingMax[limit.component] : component.room);
    }
    return row;
}

/// What has been traded by the check. In the middle of a trade that is a product of its quantity and the hour, so the
/// guide's hour is used, and a holding row keeps the real one on the safe side of it.
void ScheduleLp::addTradeTerms(backend::Row& row, const LazyRow& limit, std::vector<backend::Row>& holding) const {
    const LevelCheck& check = checks_[limit.check];
    const auto& knots = instance_.supply.knots();
    const int hour = hourColumn(check, sequence_);
    const double guided = std::clamp(check.hour, knots[check.segment], knots[check.segment + 1]);
    for (std::size_t k = 0; k < tradeColumns_.size(); ++k) {
        const auto& trade = instance_.trades[k];
        if (trade.component != limit.component || trade.most <= 0) {
            continue;
        }
        row.terms.push_back({tradeColumns_[k], -trade.sign * trade.shareBetween(-infinity, guided)});
        if (hour != none && trade.shareBetween(knots[check.segment], knots[check.segment + 1]) > 0) {
            const bool laterIsSafe = check.low == (trade.sign > 0);
            holding.push_back({laterIsSafe ? guided : -infinity, laterIsSafe ? infinity : guided, {{hour, 1}}});
        }
    }
}

/// What changes if the check, or a run that is under way at it, moves from its hours in the guide.
void ScheduleLp::addTangentTerms(backend::Row& row, const LazyRow& limit) const {
    const LevelCheck& check = checks_[limit.check];
    const auto addMove = [&](int column, double from, double rate) {
        if (column != none) {
            row.terms.push_back({column, rate});
            row.lower += rate * from;
            row.upper += rate * from;
        }
    };
    for (const int run : freeRuns()) {
        if (const Task& task = guide_[run]; isUnderWay(check, guide_, run)) {
            const double rate = tangentPoint_->draws[run][limit.component] / (task.end - task.start);
            const double part = partDoneAt(check, run);
            addMove(columnsOf(run).start, task.start, -rate * (1 - part));
            addMove(columnsOf(run).end, task.end, -rate * part);
            addMove(hourColumn(check, sequence_), check.hour, rate);
        }
    }
    for (int k = 0; k < countOf(tangentPoint_->trades); ++k) {
        if (const auto& trade = instance_.trades[k];
            trade.component == limit.component && trade.from < check.hour && check.hour < trade.to) {
            addMove(hourColumn(check, sequence_), check.hour,
                    -trade.sign * tangentPoint_->trades[k] / (trade.to - trade.from));
        }
    }
}

void ScheduleLp::rewrite(LazyRow& limit) {
    backend::Row row = levelRow(limit);
    std::vector<backend::Row> unheld;
    addTradeTerms(row, limit, unheld);
    addTangentTerms(row, limit);
    row.terms = backend::merged(std::move(row.terms));
    const auto& before = limit.terms;
    for (const backend::Term& term : before) {
        if (!std::ranges::binary_search(row.terms, term.index, {}, &backend::Term::index)) {
            lp_.setCoefficient(limit.row, term.index, 0);
        }
    }
    for (const backend::Term& term : row.terms) {
        const auto old = std::ranges::lower_bound(before, term.index, {}, &backend::Term::index);
        if (old == before.end() || *old != term) {
            lp_.setCoefficient(limit.row, term.index, term.value);
        }
    }
    lp_.setRowBounds(limit.row, row.lower, row.upper);
    limit.terms = std::move(row.terms);
}

void ScheduleLp::addHourPulls() {
    firstPullColumn_ = lp_.addColumns(std::vector<backend::NewColumn>(4 * freeRuns().size()));
    std::vector<backend::Row> rows;
    for (const LevelCheck& check : checks_) {
        if (const int column = hourColumn(check, sequence_); column != none) {
            const int earlier = firstPullColumn_ + 2 * countOf(rows);
            rows.push_back({.terms = {{column, 1}, {earlier, 1}, {earlier + 1, -1}}});
        }
    }
    firstPullRow_ = lp_.addRows(rows);
}

/// With no storage a solution lies just where the supply changes, and a step past that hour would be misled.
void ScheduleLp::keepHoursNear(double reach, double price) {
    const bool keepsSegment = hasNoStorage(instance_);
    const std::vector<double>& knots = instance_.supply.knots();
    int pull = 0;
    for (const LevelCheck& check : checks_) {
        if (const int column = hourColumn(check, sequence_); column != none) {
            lp_.setRowBounds(firstPullRow_ + pull, check.hour, check.hour);
            lp_.setCost(firstPullColumn_ + 2 * pull, price);
            lp_.setCost(firstPullColumn_ + 2 * pull + 1, price);
            ++pull;
            const backend::Column& limits = limitsOf(column);
            const double from = std::max(check.hour - reach, keepsSegment ? knots[check.segment] : -infinity);
            const double to = std::min(check.hour + reach, keepsSegment ? knots[check.segment + 1] : infinity);
            lp_.setColumnBounds(column, std::clamp(from, limits.lower, limits.upper),
                                std::clamp(to, limits.lower, limits.upper));
        }
    }
}

void ScheduleLp::followTangentsAt(const Solution& solution, double reach, double price) {
    if (!tangentPoint_) {
        addHourPulls();
    }
    tangentPoint_ = solution;
    guide_ = solution.tasks;
    for (LevelCheck& check : checks_) {
        check = check.run != none ? checkOf(instance_.supply, guide_, check.run, check.low) : check;
    }
    keepHoursNear(reach, price);
    for (LazyRow& limit : limits_) {
        if (limit.check != none) {
            rewrite(limit);
        }
    }
    for (int i = 0; i < countOf(instance_.components); ++i) {
        for (int check = 0; check < countOf(checks_) && hasNoStorage(instance_, i); ++check) {
            queueLevelLimit(check, i);
        }
    }
}

bool ScheduleLp::flushLimits() {
    if (queued_.empty()) {
        return false;
    }
    int slack = lp_.addColumns(std::vector<backend::NewColumn>(queued_.size(), {{.cost = stockPenalty_}}));
    std::vector<backend::Row> rows;
    for (LazyRow& limit : queued_) {
        limit.slack = slack++;
        limit.row = lp_.rowCount() + countOf(rows);
        limits_.push_back(limit);
        if (limit.check == none) {
            const double rate = instance_.components[limit.component].maxDrawRate;
            const auto& columns = sequence_.columnsOf(limit.run);
            rows.push_back({.upper = 0, .terms = {{columns.end, -rate}, {columns.start, rate}, {limit.slack, -1}}});
            enter(rows.back(), limit, limit.run, 1);
            continue;
        }
        rows.push_back(levelRow(limit));
        std::vector<backend::Row> holding;
        addTradeTerms(rows.back(), limit, holding);
        if (tangentPoint_) {
            addTangentTerms(rows.back(), limit);
            limits_.back().terms = rows.back().terms = backend::merged(std::move(rows.back().terms));
            continue;
        }
        std::ranges::move(holding, std::back_inserter(rows));
        if (held_[limit.check] == 0) {
            held_[limit.check] = 1;
            std::ranges::move(holdingRows(checks_[limit.check], instance_, guide_, sequence_),
                              std::back_inserter(rows));
        }
    }
    queued_.clear();
    lp_.addRows(rows);
    return true;
}

bool ScheduleLp::solve(const backend::Limit& limit, double& effort) {
    auto method = solvedBefore_ && !offered_.empty() ? backend::Simplex::Primal : backend::Simplex::Dual;
    solvedBefore_ = true;
    flushColumns();
    flushLimits();
    do {
        const auto status = lp_.solve({.method = method, .limit = limit, .scale = scales_});
        effort += static_cast<double>(lp_.iterations() + iterationsPerSolve) * lp_.rowCount();
        if (status != backend::LpStatus::Optimal) {
            return false;
        }
        method = backend::Simplex::Dual;
        const Solution sofar = decisions();
        queueBrokenLevels(sofar);
        queueBrokenDrawRates(sofar);
    } while (flushLimits());
    return true;
}

std::vector<PerComponent> ScheduleLp::draws() const {
    std::vector<PerComponent> all(options_.size());
    const auto values = lp_.values();
    for (const int run : freeRuns()) {
        all[run].resize(instance_.components.size());
        for (const auto& [column, recipe] : options_[run]) {
            for (std::size_t i = 0; values[column] > 0 && i < recipe.size(); ++i) {
                all[run][i] += values[column] * recipe[i];
            }
        }
    }
    return all;
}

Solution ScheduleLp::decisions() const {
    Solution solution{.tasks = sequence_.tasksAt(lp_.values()), .draws = draws()};
    for (std::size_t k = 0; k < tradeColumns_.size(); ++k) {
        solution.trades.push_back(std::clamp(lp_.values()[tradeColumns_[k]], 0.0, instance_.trades[k].most));
    }
    return solution;
}

Solution ScheduleLp::solution() const {
    Solution solution = decisions();
    solution.cost = lp_.objective();
    std::vector<LazyRow> binding;
    for (const LazyRow& limit : limits_) {
        solution.breach += std::max(0.0, lp_.values()[limit.slack]);
        if (limit.check != none && std::abs(lp_.duals()[limit.row]) > notableDual) {
            binding.push_back(limit);
        }
    }
    // A component's premium at any hour is the sum of the duals of its later limits.
    std::ranges::sort(binding, std::greater(), &LazyRow::check);
    PerComponent premium(instance_.components.size());
    for (std::size_t k = 0; k < binding.size(); ++k) {
        premium[binding[k].component] -= lp_.duals()[binding[k].row];
        if (k + 1 == binding.size() || checks_[binding[k + 1].check].hour < checks_[binding[k].check].hour) {
            solution.premiums.push_back(premium);
        }
    }
    std::ranges::reverse(solution.premiums);
    return solution;
}

PerComponent ScheduleLp::reducedPrices(int run) const {
    const auto duals = lp_.duals();
    PerComponent prices = instance_.costs();
    for (double& price : prices) {
        price -= duals[sequence_.columnsOf(run).recipeRow];
    }
    for (const Entry& entry : entries_[run]) {
        prices[entry.component] -= entry.factor * duals[entry.row];
    }
    return prices;
}

void ScheduleLp::forEachUsedRecipe(const std::function<void(int, const PerComponent&, double)>& visit) const {
    for (const int run : freeRuns()) {
        for (const Offer& option : options_[run]) {
            if (lp_.values()[option.column] > negligible) {
                visit(run, option.recipe, lp_.values()[option.column]);
            }
        }
    }
}

std::vector<BindingLevel> ScheduleLp::bindingLevels() const {
    std::vector<BindingLevel> all;
    for (const LazyRow& limit : limits_) {
        if (limit.check != none && std::abs(lp_.duals()[limit.row]) > bindingDual) {
            all.push_back({checks_[limit.check].hour, limit.component, checks_[limit.check].low});
        }
    }
    return all;
}

} // namespace blendwright::scheduling

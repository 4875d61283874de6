#include "scheduling/bound/batch_lp.h"

#include "scheduling/bound/order_limits.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

// The horizon is priced in spans of half a typical batch's hours, within these numbers.
constexpr int fewestSpans = 12;
constexpr int mostSpans = 2000;
// Slack columns for the counts that branches ask for. A branch that finds none free goes without.
constexpr int countSlacks = 100;
constexpr double mostCountSlack = 1e5;
constexpr double countSlackPenalty = 10; ///< in stock penalties for a typical run
/// No grade's runs can be too large for its tanks by more than this many times their room.
constexpr double mostOverproduction = 1e3;
/// A pattern's weight cannot pass what fills an order. The bound on its column is wider, so that it never binds.
constexpr double weightHeadroom = 1.5;
// Of a probe.
constexpr int pivotsInSmallLp = 80;
constexpr int pivotsInLargeLp = 25;
/// A pattern whose reduced cost is under this share of a batch's cost is carried over to a finer grid.
constexpr double nearlyWorthUsing = 0.1;

} // namespace

BatchLp::BatchLp(const Remainder& remainder, RecipeBook& book, const BatchGrid& grid, std::optional<int> part)
    : instance_(remainder.instance), grid_(grid), part_(part), scales_(instance_),
      counts_(instance_, remainder.prepaid), routes_(routesOf(instance_)),
      blending_(instance_, counts_, book, grid.edges, grid.accounting, grid.figures), pricer_(instance_, routes_),
      spans_(std::clamp(static_cast<int>(std::ceil(2 * instance_.horizon / scales_.hours)), fewestSpans, mostSpans)),
      span_(instance_.horizon / spans_), resolution_(std::ldexp(span_, -grid.depth)) {
    addMadeRows();
    addOrderRows();
    if (instance_.certifiesTanks) {
        addCertifiedTanks();
    }
    addTankRows();
    firstPatternRow_ = countOf(blending_.model().rows);
}

BatchLp::BatchLp(const Remainder& remainder, RecipeBook& book, const BatchGrid& grid,
                 const std::vector<Branch>& branches, const std::vector<Pattern>& known)
    : BatchLp(remainder, book, grid, std::nullopt) {
    blending_.load();
    applyBranches(branches_ = branches);
    for (const Pattern& pattern : known) {
        queueFitted(pattern);
    }
    blending_.flush();
}

/// A pattern of another grid may be more favourable than this one allows. False if nothing is left of it.
bool BatchLp::queueFitted(Pattern pattern) {
    const double nextEdge = *std::ranges::upper_bound(blending_.edges(), pattern.endFrom);
    pattern.endTo = std::min({pattern.endTo, pattern.endFrom + resolution_, nextEdge});
    if (pattern.route != none &&
        pattern.load() - pattern.ofOpening > routes_[pattern.route].mostMadeBy(pattern.endTo)) {
        return false;
    }
    pricer_.setBusyHours(pattern);
    queuePattern(std::make_shared<const Pattern>(std::move(pattern)));
    return true;
}

/// What is made of a grade is its closing stock and its orders, less its opening stock and what the orders miss. These
/// rows set that against the sizes of its runs.
void BatchLp::addMadeRows() {
    backend::LinearModel& model = blending_.model();
    for (int g = 0; g < instance_.gradeCount(); ++g) {
        const auto& grade = counts_.grades[g];
        const std::vector<backend::Term> closing{{blending_.closingColumn(g), 1}};
        leastMadeRows_.push_back(model.addRow({.lower = grade.opening - grade.demand, .terms = closing}));
        blending_.addSlack({Slack::Kind::RunSizes, g}, leastMadeRows_.back(), 1,
                           mostOverproduction * (grade.room + grade.demand));
        mostMadeRows_.push_back(
            model.addRow({.upper = grade.opening - grade.demand - grade.unfilled, .terms = closing}));
        blending_.addSlack({Slack::Kind::RunSizes, g}, mostMadeRows_.back(), -1,
                           grade.demand + grade.room + grade.unfilled + instance_.closingStock[g]);
    }
    // A run or lift that a branch asks for gets a slack.
    while (countOf(freeSlacks_) < countSlacks + instance_.gradeCount()) {
        freeSlacks_.push_back(
            model.addColumn({0, mostCountSlack, countSlackPenalty * scales_.stockPenalty * scales_.quantity}));
    }
    for (const auto& blender : instance_.blenders) {
        carryOnRows_.push_back(blender.mayCarryOn() ? model.addRow({.upper = 1}) : none);
    }
}

void BatchLp::addOrderRows() {
    backend::LinearModel& model = blending_.model();
    for (int o = 0; o < countOf(instance_.orders); ++o) {
        const auto& order = instance_.orders[o];
        orders_.push_back({.leastLateness = counts_.lateness[o]});
        orderRows_.push_back(model.addRow({order.quantity, order.quantity}));
        blending_.addSlack({Slack::Kind::OrderShort, o, instance_.horizon}, orderRows_.back(), 1, order.quantity);
        const int slack = countOf(model.columns) - 1;
        // An order is lifted whole, which counts twice, or from two batches or more. A flexible one needs one piece at
        // most.
        const double pieces = order.least() <= 0 || order.isPooled ? 0 : (order.isFlexible() ? 1 : 2);
        pieceRows_.push_back(model.addRow(
            {.lower = pieces, .terms = {{slack, 2 / (order.least() > 0 ? order.least() : order.quantity)}}}));
        shortColumns_.push_back(order.isFlexible() ? model.addColumn({0, order.quantity - order.least(),
                                                                      priceOfMissing(order, orders_.back())})
                                                   : none);
        if (order.isFlexible()) {
            model.rows[orderRows_.back()].terms.push_back({shortColumns_.back(), 1});
            model.rows[leastMadeRows_[order.grade]].terms.push_back({shortColumns_.back(), -1});
            model.rows[mostMadeRows_[order.grade]].terms.push_back({shortColumns_.back(), -1});
        }
    }
}

void BatchLp::addCertifiedTanks() {
    const TankAccounts accounts(blending_, instance_, true);
    ties_.emplace(blending_, accounts, instance_, counts_, routes_);
    for (int t = 0; t < countOf(instance_.tanks); ++t) {
        openingRows_.push_back(accounts.openingRow(t));
        switches_.push_back({{.kind = Measure::Kind::Filled, .tank = t}, accounts.filledColumn(t)});
    }
    for (const auto& [tank, pool, column] : accounts.closings()) {
        const Pool& closing = blending_.pools()[pool];
        switches_.push_back(
            {{.kind = Measure::Kind::ClosesAs, .grade = closing.grade, .tank = tank, .endFrom = closing.hours.from},
             column});
    }
}

void BatchLp::addOpeningRow(int t) {
    backend::LinearModel& model = blending_.model();
    const auto& tank = instance_.tanks[t];
    const double stock = std::max(0.0, tank.initial);
    const int leftOver = model.addColumn({0, 2 * stock + 1});
    openingRows_.push_back(model.addRow({stock, stock, {{leftOver, 1}}}));
    if (tank.initialGrade != none) {
        model.rows[blending_.closingRow(tank.initialGrade)].terms.push_back({leftOver, 1});
    }
}

void BatchLp::addTankRows() {
    backend::LinearModel& model = blending_.model();
    for (int t = 0; t < countOf(instance_.tanks); ++t) {
        const auto& tank = instance_.tanks[t];
        if (!instance_.certifiesTanks) {
            addOpeningRow(t);
        }
        onceRows_.push_back(model.addRow({.upper = 1}));
        for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
            if (tank.holds[grade] != 0 && tank.initialGrade != none && tank.initialGrade != grade &&
                tank.changeoverCost > 0) {
                switches_.push_back(
                    {{Measure::Kind::Changeover, grade, t}, model.addColumn({0, 1, tank.changeoverCost})});
            }
        }
        liftedRows_.push_back(none);
        if (tank.deficit() > 0) {
            addDeficit(t);
        }
    }
}

/// A tank that starts below its min delivers only once that has been made up, of any of its grades, and never gives it
/// back.
void BatchLp::addDeficit(int tank) {
    backend::LinearModel& model = blending_.model();
    const double deficit = instance_.tanks[tank].deficit();
    const int lifted = model.addColumn({0, 1});
    switches_.push_back({{.kind = Measure::Kind::Lifted, .tank = tank}, lifted});
    const int madeUp = model.addRow({0, 0, {{lifted, -deficit}}});
    double demand = 0;
    for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
        if (instance_.tanks[tank].holds[grade] != 0) {
            demand += counts_.grades[grade].demand;
            const int share = model.addColumn({0, deficit});
            model.rows[madeUp].terms.push_back({share, 1});
            model.rows[blending_.closingRow(grade)].terms.push_back({share, -1});
            model.rows[leastMadeRows_[grade]].terms.push_back({share, 1});
            model.rows[mostMadeRows_[grade]].terms.push_back({share, 1});
            blending_.addSlack({Slack::Kind::RunSizes, grade}, madeUp, 1, deficit);
        }
    }
    liftedRows_[tank] = model.addRow({.upper = 0, .terms = {{lifted, -demand}}});
}

/// Whether it needs a changeover that this node rules out.
bool BatchLp::isBarred(const Route& route) const {
    const Measure changeover{Measure::Kind::Changeover, route.grade, route.tank};
    return std::ranges::any_of(branches_, [&](const Branch& branch) {
        return branch.most <= 0 && branch.measure.countsChangeover(changeover) &&
               changeoverColumn(route.tank, route.grade) != none;
    });
}

/// A pattern that would miss a deadline of this node, or whose route is barred, is held at 0.
backend::Column BatchLp::columnOf(const Pattern& pattern) const {
    // The bound is never reached, but a proof needs one.
    backend::Column column{0, pattern.route != none ? 2 + mostRuns(pattern.grade) : 2,
                           pattern.route != none ? routes_[pattern.route].runCost : 0};
    column.upper = pattern.route != none && isBarred(routes_[pattern.route]) ? 0 : column.upper;
    for (const auto& [order, quantity] : pattern.shares) {
        const Lifting lifting(instance_, pattern, order);
        column.cost += (pattern.tank != none && !instance_.orders[order].isPooled ? instance_.liftCost : 0) +
                       DemurrageShare(instance_.orders[order], lifting, orders_[order].leastLateness).of(quantity);
        column.upper =
            std::min(column.upper, weightHeadroom * instance_.orders[order].quantity / std::max(quantity, 1e-9));
        column.upper = lifting.endOf(quantity) > orders_[order].deadline + 1e-9 ? 0 : column.upper;
    }
    return column;
}

void BatchLp::queuePattern(std::shared_ptr<const Pattern> kept) {
    const Pattern& pattern = *kept;
    backend::NewColumn column{columnOf(pattern)};
    if (pattern.tank != none) {
        column.terms.push_back({openingRows_[pattern.tank], pattern.ofOpening});
        if (liftedRows_[pattern.tank] != none) {
            column.terms.push_back({liftedRows_[pattern.tank], pattern.load()});
        }
    }
    for (int k = 0; k < countOf(rows_); ++k) {
        if (const double value = rows_[k].coefficient(pattern); value != 0) {
            column.terms.push_back({firstPatternRow_ + k, value});
        }
    }
    for (const auto& [order, quantity] : pattern.shares) {
        column.terms.push_back({orderRows_[order], quantity});
        const bool countsTwice =
            !instance_.orders[order].isFlexible() && quantity > instance_.orders[order].quantity - 1e-9;
        column.terms.push_back({pieceRows_[order], countsTwice ? 2.0 : 1.0});
    }
    if (pattern.route == none) {
        column.terms.push_back({onceRows_[pattern.tank], 1});
    } else {
        const Route& route = routes_[pattern.route];
        const int bucket = blending_.bucketUpTo(pattern.endTo);
        column.terms.push_back({leastMadeRows_[route.grade], -route.minQuantity});
        column.terms.push_back({mostMadeRows_[route.grade], -route.maxQuantity});
        if (route.carriesOn) {
            column.terms.push_back({carryOnRows_[route.blenders.front()], 1});
        }
        if (ties_) {
            std::ranges::copy(ties_->of(pattern.route).perRun, std::back_inserter(column.terms));
            if (route.closesTank) {
                column.terms.push_back({ties_->of(pattern.route).closingRow, -1});
            }
            for (const auto& [row, value] : ties_->of(pattern.route).perUnit) {
                column.terms.push_back({row, value * pattern.load()});
            }
        }
        const int takenFrom = blending_.poolRow(route.pool, bucket);
        const int returnedTo = blending_.poolRowAt(route.pool, std::max(pattern.endTo, pattern.leftOverFreeAt(route)));
        const double leftOver = returnedTo != takenFrom ? pattern.leftOver(route) : 0;
        column.terms.push_back({takenFrom, pattern.ofOpening - pattern.load() - leftOver - route.floorDrawn});
        column.terms.push_back({returnedTo, leftOver});
        if (const int row = blending_.leastPoolRow(route.grade, bucket); row != none) {
            column.terms.push_back({row, -route.minQuantity});
        }
    }
    std::erase_if(column.terms, [](backend::Term term) { return std::abs(term.value) < 1e-11; });
    if (freeTags_.empty()) {
        freeTags_.push_back(countOf(patterns_));
        patterns_.emplace_back();
    }
    patterns_[freeTags_.back()] = std::move(kept);
    blending_.queue(std::move(column), freeTags_.back());
    freeTags_.pop_back();
}

int BatchLp::changeoverColumn(int tank, int grade) const {
    const auto found = std::ranges::find(switches_, Measure{Measure::Kind::Changeover, grade, tank}, &Switch::measure);
    return found != switches_.end() ? found->column : none;
}

/// A Count row takes a slack, if it has none yet and one is free.
backend::Row BatchLp::rowWithoutPatterns(PatternRow& row) {
    const int changeover = changeoverColumn(row.measure.tank, row.measure.grade);
    switch (row.kind) {
    case PatternRow::Kind::Wait:
        return {.lower = row.hour - row.from, .terms = {{blending_.waitColumn(blending_.bucketUpTo(row.hour)), 1}}};
    case PatternRow::Kind::Blending:
        return {.upper = blendingCapacity(instance_, row.hour)};
    case PatternRow::Kind::Busy:
        return changeover != none ? backend::Row{.upper = 0, .terms = {{changeover, -1}}} : backend::Row{.upper = 1};
    case PatternRow::Kind::Serves:
        return {.upper = 0, .terms = {{changeover, -instance_.orders[row.measure.order].quantity}}};
    case PatternRow::Kind::Count:
        break;
    }
    if (row.slack == none && !freeSlacks_.empty()) {
        row.slack = freeSlacks_.front();
    }
    std::erase(freeSlacks_, row.slack);
    backend::Row count;
    if (row.slack != none) {
        count.terms.push_back({row.slack, 1});
    }
    for (const auto& [measure, column] : switches_) {
        if (row.measure.countsChangeover(measure)) {
            count.terms.push_back({column, 1});
        }
    }
    return count;
}

void BatchLp::addRows(const std::vector<PatternRow>& rows) {
    std::vector<backend::Row> added;
    const auto& tags = blending_.tags();
    for (PatternRow row : rows) {
        added.push_back(rowWithoutPatterns(row));
        for (int column = 0; column < countOf(tags); ++column) {
            if (const double value = tags[column] >= 0 ? row.coefficient(*patterns_[tags[column]]) : 0; value > 1e-11) {
                added.back().terms.push_back({column, value});
            }
        }
        rows_.push_back(row);
    }
    if (!added.empty()) {
        blending_.lp().addRows(added);
    }
}

void BatchLp::setOrderLimits(int order, const OrderTerms& limits) {
    OrderTerms& terms = orders_[order];
    terms.soonestEnd = limits.soonestEnd;
    if (terms.leastLateness == limits.leastLateness && terms.deadline == limits.deadline) {
        return;
    }
    terms.leastLateness = limits.leastLateness;
    terms.deadline = limits.deadline;
    if (shortColumns_[order] != none) {
        blending_.lp().setCost(shortColumns_[order], priceOfMissing(instance_.orders[order], terms));
    }
    const auto& tags = blending_.tags();
    for (int k = 0; k < countOf(tags); ++k) {
        if (tags[k] >= 0 && std::ranges::count(patterns_[tags[k]]->shares, order, &ChargedKnapsack::Share::id) > 0) {
            const backend::Column column = columnOf(*patterns_[tags[k]]);
            blending_.lp().setColumnBounds(k, 0, column.upper);
            blending_.lp().setCost(k, column.cost);
        }
    }
}

void BatchLp::applyBranches(const std::vector<Branch>& branches) {
    using Kind = Measure::Kind;
    std::vector<Branch> all = branches;
    for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
        if (covers(grade)) {
            all.push_back({.measure = {.grade = grade}, .least = counts_.grades[grade].runs});
        }
    }
    for (const Branch& branch : all) {
        const auto counts = [&](const PatternRow& row) {
            return row.kind == PatternRow::Kind::Count && row.measure == branch.measure;
        };
        const Measure& measure = branch.measure;
        const bool isSum = measure.kind == Kind::Runs || measure.kind == Kind::Lifts ||
                           (measure.kind == Kind::Changeover && measure.tank == none);
        if (isSum && std::ranges::none_of(rows_, counts)) {
            addRows({{.measure = branch.measure}});
        }
    }
    const auto limitsOn = [&](const Measure& measure) {
        Branch limits;
        for (const Branch& branch : all) {
            if (branch.measure == measure) {
                limits.least = std::max(limits.least, branch.least);
                limits.most = std::min(limits.most, branch.most);
            }
        }
        return limits;
    };
    for (int k = 0; k < countOf(rows_); ++k) {
        if (PatternRow& row = rows_[k]; row.kind == PatternRow::Kind::Count) {
            const Branch limits = limitsOn(row.measure);
            row.hasLeast = limits.least > -infinity;
            row.hasMost = limits.most < infinity;
            blending_.lp().setRowBounds(firstPatternRow_ + k, limits.least, limits.most);
        }
    }
    for (const auto& [measure, column] : switches_) {
        const Branch limits = limitsOn(measure);
        blending_.lp().setColumnBounds(column, std::max(0.0, limits.least), std::min(1.0, limits.most));
    }
    const std::vector<OrderTerms> ofOrders = orderLimits(instance_, counts_, branches);
    for (int order = 0; order < countOf(orders_); ++order) {
        if (covers(instance_.orders[order].grade)) {
            setOrderLimits(order, ofOrders[order]);
        }
    }
}

double BatchLp::probe(const std::vector<Branch>& branches, const backend::Limit& limit) {
    const backend::Basis basis = blending_.lp().basis();
    applyBranches(branches);
    const double value = blending_.valueAfterPivots(blending_.isSmall() ? pivotsInSmallLp : pivotsInLargeLp, limit);
    blending_.lp().setBasis(basis);
    return value;
}

std::vector<Pattern> BatchLp::goodPatterns() const {
    std::vector<Pattern> used;
    for (int column = 0; column < countOf(blending_.tags()); ++column) {
        if (const int tag = blending_.tags()[column];
            tag >= 0 && blending_.lp().reducedCosts()[column] < nearlyWorthUsing * scales_.batchCost) {
            used.push_back(*patterns_[tag]);
        }
    }
    return used;
}

Mixture BatchLp::mixture() const {
    Mixture mixture{.orders = orders_, .span = span_, .resolution = resolution_};
    const auto values = blending_.lp().values();
    for (int column = 0; column < countOf(blending_.tags()); ++column) {
        if (const int tag = blending_.tags()[column]; tag >= 0 && values[column] > 1e-7) {
            mixture.patterns.push_back(*patterns_[tag]);
            mixture.patterns.back().weight = values[column];
        }
    }
    for (const auto& [measure, column] : switches_) {
        mixture.switches.emplace_back(measure, values[column]);
    }
    for (int o = 0; o < countOf(orders_); ++o) {
        mixture.missed.push_back(shortColumns_[o] != none ? values[shortColumns_[o]] : 0);
        mixture.leastStays.push_back(leastStay(instance_, counts_, o));
    }
    return mixture;
}

} // namespace blendwright::scheduling

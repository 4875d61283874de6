#include "scheduling/search/searcher.h"

#include "scheduling/fluid/fluid_bound.h"
#include "scheduling/search/construction.h"
#include "scheduling/search/storage_hours.h"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

namespace blendwright::scheduling {
namespace {

/// Temperatures are in parts of a batch's cost.
struct Temperatures {
    double lowest;
    double highest;
};

/// A step's work when it does nothing, so that a work limit is always reached.
constexpr double idleWork = 1e-3;

// Until there is a schedule.
namespace first_schedule {
constexpr int roundsPerBuild = 10;
constexpr int mendingTries = 3;
constexpr long moves = 1000;
constexpr long movesPerOrder = 20;
constexpr int mostDoublings = 6; ///< of the moves; half as many on a long horizon
constexpr double temperatureStep = 0.05;
constexpr double warmingPerAttempt = 0.1;
} // namespace first_schedule

// The paced search's share of a thread's work.
namespace pace_share {
constexpr double withNoStorage = 0.9;
constexpr double ahead = 0.65; ///< while it has come nearer than the usual one
constexpr double behind = 0.3;
constexpr double afterwards = 0.15; ///< once there is a schedule, if it found one and storage is small
constexpr double headStart = 3;     ///< work, with no storage
} // namespace pace_share

// On the whole horizon. Rounds get longer, and count moves for each order and for five more.
namespace whole_horizon {
constexpr int extraOrders = 5;
constexpr double firstMoves = 150;
constexpr long mostMoves = 2000;
constexpr double growth = 1.4;
constexpr int growingRounds = 20;
constexpr Temperatures temperatures{0.06, 0.4};
constexpr double restartTemperature = 0.6;
constexpr int roundsFollowingTheBest = 8;
constexpr int quickRounds = 4;
constexpr int polishes = 6;
constexpr double farBehind = 0.5; ///< such a solution is given up after half as many fruitless rounds
constexpr int patience = 4;
constexpr double rejoinChance = 0.25; ///< of going on from the best, rather than afresh
constexpr double fruitfulGain = 0.02;
} // namespace whole_horizon

// In a window.
namespace windows {
constexpr long moves = 8000;
constexpr Temperatures temperatures{0.08, 0.4};
constexpr std::array mendingReaches{3.0, 8.0}; ///< in typical hours, to each side of the damage
constexpr int mostMendedTasks = 120;
constexpr int mostFirmlyMendedTasks = 40;
constexpr long mendingMoves = 1500;
/// How a first schedule is built: each window has `seen` stretches of so many tasks, and the first ones are kept.
struct Sight {
    double tasks;
    std::size_t kept;
    std::size_t seen;
    bool curesBreach; ///< whether to anneal a window that lacks components, which often lie beyond a short one
};
constexpr Sight longSight{36, 1, 2, true};
constexpr Sight shortSight{10, 3, 4, false};
constexpr int ordersPerStretch = 24;
constexpr double lookBack = 4; ///< in typical hours, from the first due hour of a stretch
constexpr int mostReopenedTasks = 60;
constexpr double fewestReopenedBatches = 6;
constexpr double mostEvenBuckets = 30;
constexpr double planTolerance = 1; ///< in batches, for each bucket of that LP
constexpr int firstRounds = 3;
constexpr int firstMendingRounds = 5;
constexpr std::size_t mostStretchesBack = 4;
constexpr long firstMoves = 3000;
constexpr double firstTemperature = 0.2;
constexpr double bucketHours = 5; ///< in typical hours, of the fluid LP that values the stocks
} // namespace windows

// Round the firm records. The reaches are in typical hours.
namespace firm_hours {
constexpr double shortestReach = 1;
constexpr double longestReach = 4;
constexpr double longestReachInWeek = 16; ///< a run at the very end may spare the firm ones a surplus component
constexpr long movesPerTask = 200;
constexpr Temperatures temperatures{0.05, 0.6};
} // namespace firm_hours

/// For valuing stocks, a grade's firm orders that open in one bucket and are due in one are as good as one order.
Instance withOrdersPooled(const Instance& instance, const std::vector<double>& edges) {
    Instance pooled = instance;
    pooled.orders.clear();
    std::map<std::tuple<int, std::ptrdiff_t, std::ptrdiff_t>, int> places;
    const auto bucketOf = [&](double hour) { return std::ranges::upper_bound(edges, hour) - edges.begin(); };
    for (const Instance::Order& order : instance.orders) {
        const int next = countOf(pooled.orders);
        const int place =
            order.isFlexible() || !order.direct.empty()
                ? next
                : places.try_emplace({order.grade, bucketOf(order.earliest), bucketOf(order.due)}, next).first->second;
        if (place == next) {
            pooled.orders.push_back(order);
            continue;
        }
        Instance::Order& pool = pooled.orders[place];
        pool.quantity += order.quantity;
        pool.maxRate += order.maxRate;
        pool.demurrage += order.demurrage;
        pool.earliest = std::min(pool.earliest, order.earliest);
        pool.due = std::max(pool.due, order.due);
        pool.outlet = none;
        pool.atOutlet = false;
    }
    return pooled;
}

} // namespace

Searcher::Searcher(SearchHub& hub, RecipeBook& book, std::uint64_t seed, const backend::Limit& limit)
    : hub_(hub), book_(book), limit_(limit), random_(seed),
      whole_(hub.instance, book, random_.bits(), limit,
             [&hub](const Solution& solution) { return hub.offer(solution); }),
      paced_(hub, book, ~seed, limit), prefersPace_(hub.countSearcher() % 2 == 1) {}

double Searcher::step() {
    const double before = whole_.work();
    double work = idleWork;
    if (const auto best = hub_.best(); isPacesTurn()) {
        work += paced_.step();
        pacedWork_ += work;
    } else if (!best) {
        work += findFirst();
    } else if (hub_.isMending()) {
        work += improveFirmHours(*best);
    } else if (hub_.windowed()) {
        work += improveWindow(*best);
    } else {
        improveWhole(*best);
    }
    work += whole_.work() - before;
    work_ += work;
    hub_.addWork(work);
    return work;
}

/// The paced search gets a share of the work where the blenders cannot pause, or the usual one finds nothing soon.
bool Searcher::isPacesTurn() const {
    const auto isBelow = [this](double share) { return pacedWork_ <= share * work_; };
    if (hub_.best()) {
        const bool isSupplyDriven = paced_.leastBreach() == 0 && hoursOfStorage(hub_.instance) < whole_.scales().hours;
        const double share = hasNoStorage(hub_.instance) ? pace_share::ahead : pace_share::afterwards;
        return !hub_.isMending() && (isSupplyDriven || hasNoStorage(hub_.instance)) && isBelow(share);
    }
    if (hasNoStorage(hub_.instance)) {
        // A start may need only a little mending.
        return (attempts_ > 0 || hub_.anchor.size() == hub_.pins.size()) &&
               (pacedWork_ < pace_share::headStart || isBelow(pace_share::withNoStorage));
    }
    const bool isAhead = paced_.leastBreach() < whole_.leastBreach() || whole_.leastBreach() > whole_.scales().quantity;
    return (windowsFailed_ || attempts_ >= (prefersPace_ ? 1 : 2)) &&
           isBelow(isAhead ? pace_share::ahead : pace_share::behind);
}

/// Anneals ever longer and hotter, from the start if there is one, and now and then from nothing.
double Searcher::findFirst() {
    const bool byWindows = hub_.windowed() || hub_.isMending();
    const bool hasJustTried = attempts_ == 0 && windowsFailed_;
    double work = byWindows && attempts_ == 0 && !hasJustTried ? mendStart() : 0;
    if (byWindows && attempts_ % first_schedule::roundsPerBuild == 0 && !hasJustTried) {
        const int tries = hub_.isMending() ? first_schedule::mendingTries : 1;
        for (int tried = 0; tried < tries && !hub_.best() && !limit_.reached(); ++tried) {
            work += findFirstByWindows();
        }
    }
    // The whole of a long horizon is slow to polish, so the paced search has a turn first.
    if (hub_.best() ||
        (hub_.windowed() && !hub_.isMending() && attempts_ == 0 && !std::exchange(windowsFailed_, true))) {
        return work;
    }
    const int round = attempts_ % first_schedule::roundsPerBuild;
    if (round == 0) {
        whole_.build(attempts_ % (2 * first_schedule::roundsPerBuild) == 0 ? hub_.anchor : hub_.pins);
    } else {
        if (whole_.best().cost < infinity && random_.coinToss()) {
            whole_.adopt(Solution(whole_.best()));
        }
        const long moves = (first_schedule::moves + first_schedule::movesPerOrder * countOf(hub_.instance.orders))
                           << std::min(round - 1, first_schedule::mostDoublings / (hub_.windowed() ? 2 : 1));
        whole_.anneal(first_schedule::temperatureStep * round * (1 + first_schedule::warmingPerAttempt * attempts_),
                      moves, 1 + round / 2);
    }
    ++attempts_;
    return work;
}

/// Follows one solution for as long as it gets better, then the best of all or a new one.
void Searcher::improveWhole(const Solution& best) {
    const int orders = countOf(hub_.instance.orders) + whole_horizon::extraOrders;
    const long longest = whole_horizon::mostMoves * orders;
    const long moves = std::min(
        longest, static_cast<long>(whole_horizon::firstMoves * orders *
                                   std::pow(whole_horizon::growth, std::min(rounds_, whole_horizon::growingRounds))));
    double temperature = random_.logBetween(whole_horizon::temperatures.lowest, whole_horizon::temperatures.highest);
    const double behind = (followed_.cost - best.cost) / whole_.scales().batchCost;
    const bool givenUp = fruitless_ >= whole_horizon::patience / (behind > whole_horizon::farBehind ? 2 : 1);
    if (rounds_ < whole_horizon::roundsFollowingTheBest || (givenUp && random_.chance(whole_horizon::rejoinChance))) {
        followed_ = best;
        fruitless_ = 0;
    } else if (givenUp) {
        followed_ = {};
        fruitless_ = 0;
        temperature = whole_horizon::restartTemperature;
    }
    ++rounds_;
    if (followed_.valid()) {
        whole_.adopt(followed_);
    } else {
        whole_.build(hub_.pins);
    }
    whole_.anneal(temperature, moves, rounds_ < whole_horizon::quickRounds ? 2 : whole_horizon::polishes);
    fruitless_ = whole_.best().betterThan(followed_, whole_horizon::fruitfulGain * whole_.scales().batchCost)
                     ? 0
                     : fruitless_ + 1;
    followed_ = whole_.best();
}

Improver Searcher::improverOf(const Window& window) {
    return {window.instance(), book_, random_.bits(), limit_, [](const Solution&) { return true; }};
}

double Searcher::improveWindow(const Solution& best) {
    const auto visit = hub_.nextVisit();
    const Window window(hub_.instance, book_, best, visit.from, visit.to);
    Improver improver = improverOf(window);
    improver.polish(window.tasks(), Improver::Care::Thorough);
    const long moves = windows::moves << std::min(visit.sweep, 3);
    for (int round = 0; round < 2 && !visit.wide && improver.best().valid(); ++round) {
        improver.adopt(Solution(improver.best()));
        improver.anneal(random_.logBetween(windows::temperatures.lowest, windows::temperatures.highest), moves, 3);
    }
    if (improver.best().valid()) {
        if (const auto merged = window.mergedInto(*hub_.best(), improver.best())) {
            hub_.offer(*merged);
        }
    }
    return improver.work();
}

/// Looks for choices that move the firm records less, in a window that reaches some way past them.
double Searcher::improveFirmHours(const Solution& best) {
    const auto [from, to] = hub_.firmHours();
    const double reach =
        random_.logBetween(firm_hours::shortestReach,
                           hub_.windowed() ? firm_hours::longestReach : firm_hours::longestReachInWeek) *
        whole_.scales().hours;
    const Window window(hub_.instance, book_, best, from - reach, to + reach);
    Improver improver = improverOf(window);
    improver.polish(window.tasks(), Improver::Care::Thorough);
    if (improver.best().valid()) {
        improver.adopt(Solution(improver.best()));
        improver.anneal(random_.logBetween(firm_hours::temperatures.lowest, firm_hours::temperatures.highest),
                        firm_hours::movesPerTask * countOf(window.tasks()), 2);
        if (const auto merged = window.mergedInto(*hub_.best(), improver.best())) {
            hub_.offer(*merged);
        }
    }
    hub_.addMendingWork(improver.work());
    return improver.work();
}

/// Most changes break a long schedule in a few hours only, so this solves a window round those and keeps the rest.
double Searcher::mendStart() {
    const auto damage = hub_.damage();
    if (!damage || (damage->from > damage->to && hub_.offer(damage->solution))) {
        return 0;
    }
    double work = 0;
    for (const double reach : windows::mendingReaches) {
        const double hours = reach * whole_.scales().hours;
        Window window(hub_.instance, book_, damage->solution, damage->from - hours, damage->to + hours);
        const int mostTasks = hub_.isMending() ? windows::mostFirmlyMendedTasks : windows::mostMendedTasks;
        if (window.tasks().empty() || countOf(window.tasks()) > mostTasks || hub_.best()) {
            continue;
        }
        window.takeOnShortfalls(hub_.instance, damage->solution);
        Improver improver = improverOf(window);
        improver.build(window.tasks());
        for (int round = 0; round < 3 && !improver.best().valid(); ++round) {
            improver.anneal(first_schedule::temperatureStep * (round + 1), windows::mendingMoves << round, 1);
        }
        work += improver.work();
        if (const auto merged =
                improver.best().valid() ? window.mergedInto(damage->solution, improver.best()) : std::nullopt) {
            hub_.offer(*merged);
        }
    }
    return work;
}

/// Placing an order takes time in proportion to the sequence. So this places some at a time, in a window that has only
/// the latest tasks. Nothing if the orders are so small that a batch would leave the window before it is full.
std::optional<Sequence> Searcher::sketchByStretches(double& work) {
    double demand = 0;
    for (const auto& order : hub_.instance.orders) {
        demand += order.quantity;
    }
    if (demand / countOf(hub_.instance.orders) * windows::mostReopenedTasks <
        windows::fewestReopenedBatches * whole_.scales().quantity) {
        return std::nullopt;
    }
    const std::vector<int> orders = ordersInTurn(hub_.instance);
    SearchInstance sofar = hub_.instance;
    for (auto& order : sofar.orders) {
        order.quantity = order.mayMiss = 0;
    }
    Solution solution;
    for (int first = 0; first < countOf(orders); first += windows::ordersPerStretch) {
        const int last = std::min(first + windows::ordersPerStretch, countOf(orders));
        double from = infinity;
        for (int k = first; k < last; ++k) {
            const auto& order = sofar.orders[orders[k]] = hub_.instance.orders[orders[k]];
            from = std::min(from, std::max(order.due, order.earliest) - windows::lookBack * whole_.scales().hours);
        }
        const int open = countOf(solution.tasks) - windows::mostReopenedTasks;
        from = open > 0 ? std::max(from, solution.tasks[open].start) : -infinity;
        Window window(sofar, book_, solution, from, infinity);
        window.takeOnShortfalls(sofar, solution);
        Improver improver = improverOf(window);
        const auto tasks = improver.extend(window.tasks());
        work += improver.work();
        auto merged =
            tasks ? window.mergedInto(solution, {*tasks, std::vector<PerComponent>(tasks->size())}) : std::nullopt;
        if (!merged) {
            return std::nullopt;
        }
        solution = std::move(*merged);
    }
    return whole_.untangle(solution.tasks);
}

/// The solution with valid recipes for the runs that start within some hours. Later runs have none yet.
std::optional<Solution> Searcher::withRecipes(const Solution& solution, plant::Outage hours,
                                              const PerComponent& premium, bool curesBreach, double& work) {
    const Window window(hub_.instance, book_, solution, hours.from, hours.to, &premium);
    Improver improver = improverOf(window);
    improver.polish(window.tasks());
    // Where settling failed there is no solution to go on from.
    const bool started = improver.best().cost < infinity ? curesBreach : improver.build(window.tasks());
    const int rounds = hub_.isMending() ? windows::firstMendingRounds : windows::firstRounds;
    for (int round = 0; round < rounds && started && !improver.best().valid(); ++round) {
        if (improver.best().cost < infinity) {
            improver.adopt(Solution(improver.best()));
        }
        improver.anneal(windows::firstTemperature, windows::firstMoves << round, 2);
    }
    work += improver.work();
    return improver.best().valid() ? window.mergedInto(solution, improver.best()) : std::nullopt;
}

/// One LP over a long horizon is slow. So this gives a sequence its recipes window by window, with some overlap;
/// the fluid relaxation says what stocks are worth at the end of each.
double Searcher::findFirstByWindows() {
    const SearchInstance& instance = hub_.instance;
    const auto edges = bucketEdges(
        instance, std::max(windows::bucketHours * whole_.scales().hours, instance.horizon / windows::mostEvenBuckets));
    const FluidResult fluid = fluidPlan(withOrdersPooled(instance, edges), book_, edges,
                                        windows::planTolerance * whole_.scales().batchCost * countOf(edges), limit_,
                                        hub_.isMending() ? Figures::Eased : Figures::Kept);
    double work = fluid.work;
    if (hub_.isMending()) {
        whole_.expectPremiums(fluid.premiums);
    }
    const Sequence& given = attempts_ % (2 * first_schedule::roundsPerBuild) == 0 ? hub_.anchor : hub_.pins;
    auto tasks = given.empty() && attempts_ == 0 && !instance.certifiesTanks ? sketchByStretches(work) : std::nullopt;
    tasks = tasks ? tasks : whole_.sketch(given);
    if (!tasks || fluid.premiums.empty()) {
        return work;
    }
    Solution solution{
        .tasks = *tasks, .draws = std::vector<PerComponent>(tasks->size()), .cost = 0, .trades = fluid.trades};
    solution.sortByStart();
    // A start that is being mended has looked ahead already, so the first try saves the time.
    const auto [size, kept, seen, curesBreach] =
        hub_.isMending() && hub_.countBuild() == 0 ? windows::shortSight : windows::longSight;
    const auto cuts = cutsOf(solution.tasks, size, size);
    const std::size_t last = cuts.size() - 1;
    for (std::size_t k = 0; k == 0 || k - kept + seen < last; k += kept) {
        const double to = cuts[std::min(k + seen, last)];
        const auto bucket = std::upper_bound(edges.begin() + 1, edges.end() - 1, to) - edges.begin() - 1;
        for (std::size_t place = 0; place < solution.tasks.size(); ++place) {
            solution.draws[place] = solution.tasks[place].start < to ? solution.draws[place] : PerComponent();
        }
        const PerComponent& premium = fluid.premiums[bucket];
        auto merged = withRecipes(solution, {cuts[k], to}, premium, curesBreach, work);
        // The windows before may have used up what this one lacks, or left it too much.
        for (std::size_t back = 1; !merged && !hub_.isMending() && back <= windows::mostStretchesBack && back < 2 * k;
             back *= 2) {
            merged = withRecipes(solution, {cuts[k - std::min(k, back)], to}, premium, true, work);
        }
        if (!merged) {
            return work;
        }
        solution = std::move(*merged);
    }
    hub_.offer(solution);
    return work;
}

} // namespace blendwright::scheduling

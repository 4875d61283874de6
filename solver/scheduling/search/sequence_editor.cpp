#include "scheduling/search/sequence_editor.h"

#include "scheduling/common/invariant.h"

#include <algorithm>

namespace blendwright::scheduling {
namespace {

// A choice of batch, tank or blender takes the least score. Scores are in hours, and these are in typical hours.
constexpr double runShare = 0.5; ///< of a run, without its lift
constexpr double waitWeight = 0.5;
constexpr double mostAgeWeight = 0.3;   ///< for stock that is made long before it is lifted
constexpr double splitScore = 0.4;      ///< for a batch that has room for only part of the order
constexpr double fullScore = 1.2;       ///< for one that has none
constexpr double spareStockBonus = 0.5; ///< for one whose least run is not all lifted yet
constexpr double squeezeWeight = 0.7;   ///< for crowding the tank's next fill
constexpr double smallTankScore = 0.7;
constexpr double changeoverScore = 0.4;
constexpr double strandedScore = 2; ///< for a changeover while stock is left
constexpr double blenderNoise = 0.7;
// Now and then the noise in the scores is this much larger.
constexpr double wildChance = 0.15;
constexpr double wildNoise = 4;

/// How often a new lift aims for just its quantity, rather than for all or nothing of its order.
constexpr double exactTargetChance = 0.4;
/// How often a lift that changes its batch also changes its hour.
constexpr double rekeyChance = 0.3;
/// How often the rest of an order is blended straight to it, where it may be.
constexpr double directChance = 0.35;
constexpr int mostPiecesOfAnOrder = 200;
// The ranges of a new run's length, and of its lead on the lift, against the usual.
constexpr double shortestNewRun = 0.4;
constexpr double longestNewRun = 1.5;
constexpr double shortestLead = 0.7;
constexpr double longestLead = 1.5;

constexpr double keyStep = 1e-5;

} // namespace

SequenceEditor::SequenceEditor(const SearchInstance& instance, const Scales& scales, Random& random)
    : instance_(instance), scales_(scales), random_(random) {
    for (int tank = 0; tank < countOf(instance.tanks); ++tank) {
        for (int grade = 0; grade < instance.gradeCount(); ++grade) {
            bool routed = false;
            for (int blender = 0; blender < countOf(instance.blenders); ++blender) {
                routed = routed || instance.routes(blender, grade, tank);
            }
            fillable_.push_back(static_cast<char>(routed));
        }
    }
}

void SequenceEditor::begin(const Timetable& base) {
    tasks = base.tasks;
    batches = base.batches;
    failed_ = false;
    cuts.assign(instance_.orders.size(), 0.0);
    for (const Task& task : tasks) {
        if (task.cut > 0) {
            cuts[task.order] = std::max(cuts[task.order], task.cut);
        }
    }
}

double SequenceEditor::liftHours(int order, int tank, double quantity) const {
    return quantity / std::min(instance_.orders[order].maxRate, instance_.tanks[tank].maxRate);
}

double SequenceEditor::nextFill(const Batch& batch) const {
    return batch.next != none ? tasks[batches[batch.next].run].key : instance_.tanks[batch.tank].availability.closes;
}

/// About the soonest that the batch's last task could end.
double SequenceEditor::firstFree(const Batch& batch) const {
    const double opens = instance_.tanks[batch.tank].availability.opens;
    if (batch.lastTask == none) {
        return opens;
    }
    const Task& last = tasks[batch.lastTask];
    return last.isLift() ? instance_.orders[last.order].earliest + last.end - last.start
                         : std::max(opens, last.key - runShare * scales_.hours);
}

int SequenceEditor::batchFor(int order, double quantity, int except) {
    const auto& wanted = instance_.orders[order];
    const double noise = scales_.hours * (random_.chance(wildChance) ? wildNoise : 1);
    const double ageWeight = mostAgeWeight * random_.unit();
    int best = none;
    double bestScore = infinity;
    for (int b = 0; b < countOf(batches); ++b) {
        const Batch& batch = batches[b];
        if (batch.grade != wanted.grade || b == except || !alive(b) || batch.most <= 0 ||
            instance_.tanks[batch.tank].maxRate <= 0 ||
            (batch.run == none &&
             !instance_.tanks[batch.tank].openingMeets(instance_.seasonAt(wanted.grade, wanted.earliest)) &&
             !instance_.tanks[batch.tank].openingMeets(instance_.seasonAt(wanted.grade, wanted.due)))) {
            continue;
        }
        const double hours = liftHours(order, batch.tank, quantity);
        const auto& tank = instance_.tanks[batch.tank];
        const double filled =
            batch.run != none ? tasks[batch.run].key + runShare * scales_.hours + tank.holdHours : tank.releasedAt;
        const double wait = filled + hours - std::max(wanted.due, wanted.earliest + hours);
        double score = std::max(waitWeight * wait, 0.0) + std::max(0.0, wanted.earliest + hours - nextFill(batch));
        if (batch.run != none) {
            score += ageWeight * std::max(0.0, -wait);
        }
        if (room(b) < quantity) {
            score += scales_.hours * (room(b) > negligible ? splitScore : fullScore);
        }
        if (batch.load + negligible < batch.least) {
            score -= spareStockBonus * scales_.hours;
        }
        if (score < bestScore && (score += noise * random_.unit()) < bestScore) {
            bestScore = score;
            best = b;
        }
    }
    return best;
}

int SequenceEditor::addLift(int order, int batch, double quantity) {
    const auto& wanted = instance_.orders[order];
    const double hours = liftHours(order, batches[batch].tank, quantity);
    const double latest = std::clamp(wanted.due - hours, wanted.earliest, std::max(wanted.earliest, instance_.horizon));
    const double key = random_.coinToss() ? latest : random_.between(wanted.earliest, latest);
    const double target = random_.chance(exactTargetChance) ? quantity : (random_.coinToss() ? infinity : 0);
    tasks.push_back({.tank = batches[batch].tank,
                     .grade = wanted.grade,
                     .order = order,
                     .key = key,
                     .target = target,
                     .batch = batch,
                     .quantity = quantity,
                     .start = key,
                     .end = key + hours});
    batches[batch].load += quantity;
    return countOf(tasks) - 1;
}

int SequenceEditor::addDirectRun(int order, double quantity) {
    const auto& wanted = instance_.orders[order];
    const int blender = wanted.direct[random_.below(countOf(wanted.direct))];
    const double hours = quantity / std::min(wanted.maxRate, instance_.blenders[blender].maxRate);
    const double key =
        random_.between(wanted.earliest, std::max(wanted.earliest, std::min(wanted.due, instance_.horizon) - hours));
    tasks.push_back({.tank = none,
                     .grade = wanted.grade,
                     .blender = blender,
                     .order = order,
                     .key = key,
                     .target = quantity,
                     .batch = countOf(batches),
                     .quantity = quantity,
                     .start = key,
                     .end = key + hours});
    batches.push_back({.tank = none, .grade = wanted.grade, .run = countOf(tasks) - 1, .load = quantity});
    return countOf(tasks) - 1;
}

void SequenceEditor::moveLift(int lift, int batch) {
    Task& task = tasks[lift];
    batches[task.batch].load -= task.quantity;
    batches[batch].load += task.quantity;
    task.batch = batch;
    const auto& wanted = instance_.orders[task.order];
    if (random_.chance(rekeyChance)) {
        task.key = random_.between(wanted.earliest, std::max(wanted.earliest, wanted.due - task.end + task.start));
    }
}

void SequenceEditor::removeLift(int lift) {
    batches[tasks[lift].batch].load -= tasks[lift].quantity;
    tasks[lift].order = tasks[lift].blender = none;
}

void SequenceEditor::removeOrder(int order) {
    for (int place = 0; place < countOf(tasks); ++place) {
        if (tasks[place].order == order && !tasks[place].pinned()) {
            removeLift(place);
        }
    }
}

void SequenceEditor::insertOrder(int order, double newBatchChance) {
    const auto& wanted = instance_.orders[order];
    double open = wanted.quantity - std::min(cuts[order], wanted.mayMiss);
    for (const Task& task : tasks) {
        open -= task.order == order ? task.quantity : 0;
    }
    double hour = random_.between(
        wanted.earliest, std::max(wanted.earliest, std::min(wanted.due, instance_.horizon) - open / wanted.maxRate));
    int previous = none;
    for (int pieces = 0; open > negligible; ++pieces) {
        if (!wanted.direct.empty() && random_.chance(directChance)) {
            addDirectRun(order, open);
            return;
        }
        int batch = random_.chance(newBatchChance) ? none : batchFor(order, open, previous);
        if (batch == none || (room(batch) <= negligible && (pieces > 1 || random_.chance(newBatchChance)))) {
            const int tank = tankFor(wanted.grade, hour, open);
            batch = tank != none ? addBatch(batchAt(tank, hour), wanted.grade, hour, open)
                                 : batchFor(order, open, previous);
        }
        if (batch == none && !wanted.direct.empty()) {
            addDirectRun(order, open);
            return;
        }
        if (batch == none) {
            failed_ = failed_ || pieces == 0;
            return;
        }
        const double quantity =
            room(batch) > negligible && pieces < mostPiecesOfAnOrder ? std::min(open, room(batch)) : open;
        const int lift = addLift(order, batch, quantity);
        if (pieces > 1) {
            tasks[lift].key = hour;
        }
        hour += pieces > 0 ? tasks[lift].end - tasks[lift].start : 0;
        open -= quantity;
        previous = batch;
    }
}

int SequenceEditor::batchAt(int tank, double hour) const {
    int batch = tank;
    while (batches[batch].next != none && nextFill(batches[batch]) < hour) {
        batch = batches[batch].next;
    }
    return batch;
}

int SequenceEditor::tankFor(int grade, double hour, double quantity, int except) {
    const double noise = scales_.hours * (random_.chance(wildChance) ? wildNoise : 1);
    int best = none;
    double bestScore = infinity;
    for (int t = 0; t < countOf(instance_.tanks); ++t) {
        const auto& tank = instance_.tanks[t];
        if (fillable_[t * instance_.gradeCount() + grade] == 0 || t == except) {
            continue;
        }
        const Batch& before = batches[batchAt(t, hour)];
        double score = std::max(0.0, firstFree(before) + runShare * scales_.hours + tank.holdHours - hour) +
                       squeezeWeight * std::max(0.0, hour + scales_.hours - nextFill(before)) + noise * random_.unit();
        score += quantity > tank.room ? smallTankScore * scales_.hours : 0;
        if (before.grade != grade && before.grade != none) {
            score += scales_.hours * (before.load + negligible < before.least ? strandedScore : changeoverScore);
        }
        if (score < bestScore) {
            bestScore = score;
            best = t;
        }
    }
    return best;
}

bool SequenceEditor::chooseBlender(int run, int except) {
    Task& task = tasks[run];
    const double hours = task.end - task.start;
    scratch_.assign(instance_.blenders.size(), 0.0);
    for (int b = countOf(instance_.tanks); b < countOf(batches); ++b) {
        const Task& other = tasks[batches[b].run];
        if (other.isRun() && &other != &task) {
            const double otherEnd = other.key + other.end - other.start;
            scratch_[other.blender] +=
                std::max(0.0, std::min(task.key + hours, otherEnd) - std::max(task.key, other.key));
        }
    }
    int best = none;
    for (int b = 0; b < countOf(scratch_); ++b) {
        scratch_[b] += blenderNoise * scales_.hours * random_.unit() -
                       instance_.blenders[b].availability.hoursBetween(task.key, task.key + hours);
        if (b != except && canMake(instance_, b, task) && (best == none || scratch_[b] < scratch_[best])) {
            best = b;
        }
    }
    if (best != none) {
        task.blender = best;
        task.pace = 0;
    }
    return best != none;
}

int SequenceEditor::addBatch(int after, int grade, double hour, double quantity) {
    const double hours =
        runShare * scales_.hours * std::clamp(quantity / scales_.quantity, shortestNewRun, longestNewRun);
    const double key =
        hour - instance_.tanks[batches[after].tank].holdHours - hours * random_.between(shortestLead, longestLead);
    const int batch = countOf(batches);
    tasks.push_back({.grade = grade, .key = key, .batch = batch, .start = key, .end = key + hours});
    batches.push_back({.grade = grade, .run = countOf(tasks) - 1, .lastTask = countOf(tasks) - 1});
    if (!attach(batch, after)) {
        failed_ = true;
        return none;
    }
    return batch;
}

void SequenceEditor::detach(int batch) {
    const Batch& leaving = batches[batch];
    batches[leaving.previous].next = leaving.next;
    if (leaving.next != none) {
        batches[leaving.next].previous = leaving.previous;
    }
}

bool SequenceEditor::attach(int batch, int after) {
    Batch& joining = batches[batch];
    joining.tank = batches[after].tank;
    joining.most = instance_.tanks[joining.tank].room;
    joining.previous = after;
    joining.next = batches[after].next;
    batches[after].next = batch;
    if (joining.next != none) {
        batches[joining.next].previous = batch;
    }
    Task& run = tasks[joining.run];
    failed_ = failed_ || run.pinned();
    run.tank = joining.tank;
    return (run.isRun() && instance_.routes(run.blender, run.grade, run.tank)) || chooseBlender(joining.run);
}

void SequenceEditor::removeBatch(int batch) {
    Batch& leaving = batches[batch];
    failed_ = failed_ || tasks[leaving.run].pinned();
    for (Task& task : tasks) {
        task.batch = task.batch == batch ? leaving.previous : task.batch;
    }
    batches[leaving.previous].load += leaving.load;
    detach(batch);
    tasks[leaving.run].blender = none;
    leaving.tank = none;
}

/// An outlet serves one order at a time, so each order's lifts are moved after all those of the orders that begin
/// before it.
void SequenceEditor::groupStays() {
    firstKeys_.assign(instance_.orders.size(), infinity);
    lastKeys_.assign(instance_.orders.size(), -infinity);
    visitors_.clear();
    for (const Task& flow : tasks) {
        if (flow.servesOrder() && instance_.orders[flow.order].outlet != none) {
            if (firstKeys_[flow.order] == infinity) {
                visitors_.push_back(flow.order);
            }
            firstKeys_[flow.order] =
                std::min(firstKeys_[flow.order], instance_.orders[flow.order].atOutlet ? -infinity : flow.key);
            lastKeys_[flow.order] = std::max(lastKeys_[flow.order], flow.key);
        }
    }
    std::ranges::sort(visitors_, {}, [this](int order) { return firstKeys_[order]; });
    scratch_.assign(instance_.outlets.size(), -infinity);
    for (const int order : visitors_) {
        double& freeFrom = scratch_[instance_.orders[order].outlet];
        firstKeys_[order] = freeFrom + keyStep;
        freeFrom = std::max(lastKeys_[order], firstKeys_[order]);
    }
    for (Task& flow : tasks) {
        if (flow.servesOrder() && instance_.orders[flow.order].outlet != none && !flow.pinned()) {
            flow.key = std::max(flow.key, firstKeys_[flow.order]);
        }
    }
}

/// Makes the keys agree with the batches: first by moving tasks earlier where they can be, then by moving them later.
void SequenceEditor::alignKeys() {
    firstKeys_.assign(batches.size(), infinity);
    lastKeys_.assign(batches.size(), -infinity);
    for (Task& lift : tasks) {
        if (lift.isLift()) {
            const Batch& batch = batches[lift.batch];
            if (batch.next != none && lift.key >= nextFill(batch) && !lift.pinned()) {
                const double wanted = nextFill(batch) - (lift.end - lift.start);
                lift.key = std::min(lift.key, std::max(instance_.orders[lift.order].earliest, wanted));
            }
            firstKeys_[lift.batch] = std::min(firstKeys_[lift.batch], lift.key);
            lastKeys_[lift.batch] = std::max(lastKeys_[lift.batch], lift.key);
        }
    }
    for (int tank = 0; tank < countOf(instance_.tanks); ++tank) {
        double floor = lastKeys_[tank];
        for (int b = batches[tank].next; b != none; b = batches[b].next) {
            Task& run = tasks[batches[b].run];
            if (run.key >= firstKeys_[b] && !run.pinned()) {
                run.key = firstKeys_[b] - (run.end - run.start);
                run.notBefore = -infinity;
            }
            run.key = std::max(run.key, floor + keyStep);
            floor = std::max(run.key + keyStep, lastKeys_[b]);
        }
    }
}

bool SequenceEditor::finish(Sequence& result) {
    if (failed_) {
        return false;
    }
    if (!instance_.outlets.empty()) {
        groupStays();
    }
    alignKeys();
    places_.clear();
    for (int place = 0; place < countOf(tasks); ++place) {
        Task& task = tasks[place];
        task.cut = task.servesOrder() ? cuts[task.order] : 0;
        if (task.isLift()) {
            const Batch& batch = batches[task.batch];
            if (task.pinned() && task.tank != batch.tank) {
                return false;
            }
            task.tank = batch.tank;
            task.key = batch.run != none ? std::max(task.key, tasks[batch.run].key + keyStep / 2) : task.key;
        } else if (!task.isRun()) {
            continue;
        }
        // An insertion sort, since few tasks are out of place.
        int to = countOf(places_);
        places_.push_back(place);
        for (; to > 0 && tasks[places_[to - 1]].key > task.key; --to) {
            places_[to] = places_[to - 1];
        }
        places_[to] = place;
    }
    result.resize(places_.size());
    std::ranges::transform(places_, result.begin(), [this](int place) { return tasks[place]; });
    BLENDWRIGHT_INVARIANT(std::ranges::is_sorted(result, {}, &Task::key));
    return true;
}

} // namespace blendwright::scheduling

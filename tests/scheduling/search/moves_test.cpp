#include "searched_plant.h"

#include <map>
#include <set>

namespace blendwright::scheduling {
namespace {

/// How many tasks of a kind a move has changed in each way.
struct Edits {
    int added = 0;
    int removed = 0;
    int toOtherBatch = 0;
    int toOtherTank = 0;
    int toOtherBlender = 0;
    int retimed = 0;
    int resized = 0;

    bool operator==(const Edits&) const = default;
};

struct Change {
    Edits runs, lifts;       ///< fills, and lifts from tanks
    Edits anyRuns, anyFlows; ///< each with the direct runs
    int directRunsAdded = 0;
    int ordersDropped = 0;
    int ordersTakenOn = 0;
    int recutFlows = 0;
    int runsAddedAtHour0 = 0;
    // Any move may shift keys, to keep a batch's tasks in turn.
    int shiftedRuns = 0;
    int shiftedFlows = 0;

    [[nodiscard]] bool keepsLiftsInTheirBatches() const { return lifts == Edits{.toOtherTank = lifts.toOtherTank}; }
};

/// Numbers the tasks from 1 by their rates, which moves carry along. A new task has no rate.
Timetable numbered(Timetable table) {
    for (int place = 0; place < countOf(table.tasks); ++place) {
        table.tasks[place].rate = place + 1;
    }
    return table;
}

std::vector<Edits*> editsOf(Change& change, const Task& task) {
    if (task.isDirect()) {
        return {&change.anyRuns, &change.anyFlows};
    }
    return task.isRun() ? std::vector{&change.runs, &change.anyRuns} : std::vector{&change.lifts, &change.anyFlows};
}

/// How many orders have free tasks in the one sequence and none in the other.
int ordersOnlyIn(const Sequence& one, const Sequence& other) {
    std::set<int> orders;
    for (const Task& task : one) {
        if (task.servesOrder() && !task.pinned() && task.quantity > negligible) {
            orders.insert(task.order);
        }
    }
    for (const Task& task : other) {
        orders.erase(task.pinned() || task.quantity <= negligible ? none : task.order);
    }
    return countOf(orders);
}

Change changeBetween(const Sequence& before, const Sequence& after) {
    Change change{.ordersDropped = ordersOnlyIn(before, after), .ordersTakenOn = ordersOnlyIn(after, before)};
    for (const Task& old : before) {
        for (Edits* edits : editsOf(change, old)) {
            edits->removed += Precedence::isLinked(old) ? 1 : 0;
        }
    }
    for (const Task& task : after) {
        if (task.rate == 0) {
            for (Edits* edits : editsOf(change, task)) {
                ++edits->added;
            }
            change.directRunsAdded += task.isDirect() ? 1 : 0;
            change.runsAddedAtHour0 += task.isRun() && task.key <= 0.01 ? 1 : 0;
            continue;
        }
        const Task& old = before.at(static_cast<std::size_t>(task.rate) - 1);
        for (Edits* edits : editsOf(change, task)) {
            --edits->removed;
            edits->toOtherBatch += task.batch != old.batch ? 1 : 0;
            edits->toOtherTank += task.tank != old.tank ? 1 : 0;
            edits->toOtherBlender += task.blender != old.blender ? 1 : 0;
            edits->retimed += task.pace != old.pace || task.notBefore != old.notBefore || task.notAfter != old.notAfter;
            edits->resized += task.target != old.target || task.surplus != old.surplus ? 1 : 0;
        }
        const bool shifted = std::abs(task.key - old.key) > 0.01;
        change.shiftedRuns += shifted && task.isRun() ? 1 : 0;
        change.shiftedFlows += shifted && task.servesOrder() ? 1 : 0;
        change.recutFlows += task.cut != old.cut ? 1 : 0;
    }
    return change;
}

/// What each move is for.
const std::map<std::string_view, bool (*)(const Change&)> purposes{
    {"relocateLift", [](const Change& c) { return c.lifts.toOtherBatch == 1 && c.runs.added == 0; }},
    {"swapLifts", [](const Change& c) { return c.lifts.toOtherBatch == 2 && c.runs.removed == 0; }},
    {"splitOrder", [](const Change& c) { return c.lifts.added == 1 && c.lifts.removed == 0; }},
    {"mergeOrder", [](const Change& c) { return c.anyFlows == Edits{.removed = 1}; }},
    {"passSplitOn", [](const Change& c) { return c.lifts.added == 1 && c.anyFlows.removed == 1; }},
    {"reshareOrder", [](const Change& c) { return c.runs == Edits{} && c.anyFlows == Edits{.resized = 1}; }},
    {"shiftLift", [](const Change& c) { return c.shiftedFlows > 0 && c.anyFlows == Edits{}; }},
    {"repackOrders", [](const Change& c) { return c.anyFlows.added + c.ordersDropped > 0 && c.anyFlows.removed > 0; }},
    {"openBatch", [](const Change& c) { return c.runs.added == 1 && c.anyFlows.added + c.lifts.toOtherBatch > 0; }},
    {"dissolveBatch", [](const Change& c) { return c.anyRuns.removed > 0 && c.lifts.toOtherTank == 0; }},
    {"splitBatch",
     [](const Change& c) { return c.runs.added == 1 && c.lifts.toOtherBatch > 0 && c.lifts.toOtherTank == 0; }},
    {"joinBatch",
     [](const Change& c) { return c.runs.removed == 1 && c.lifts == Edits{.toOtherBatch = c.lifts.toOtherBatch}; }},
    {"relocateBatch", [](const Change& c) { return c.runs.toOtherTank == 1 && c.keepsLiftsInTheirBatches(); }},
    {"swapBatches", [](const Change& c) { return c.runs.toOtherTank == 2 && c.keepsLiftsInTheirBatches(); }},
    {"swapTails", [](const Change& c) { return c.runs.toOtherTank > 0 && c.keepsLiftsInTheirBatches(); }},
    {"addSpareRun", [](const Change& c) { return c.runs.added == 1 && c.anyFlows == Edits{}; }},
    {"addClosingRun", [](const Change& c) { return c.runs.added == 1 && c.anyFlows == Edits{}; }},
    {"changeBlender", [](const Change& c) { return c.anyRuns.toOtherBlender == 1 && c.lifts == Edits{}; }},
    {"swapBlenders",
     [](const Change& c) {
         return c.anyRuns.toOtherBlender == 2 || (c.anyRuns.toOtherBlender == 0 && c.shiftedRuns > 0);
     }},
    {"shiftRun", [](const Change& c) { return c.shiftedRuns + c.anyRuns.toOtherBlender > 0 && c.lifts == Edits{}; }},
    {"retimeRun",
     [](const Change& c) { return c.anyRuns.retimed > 0 && c.anyRuns == Edits{.retimed = c.anyRuns.retimed}; }},
    {"resizeRun", [](const Change& c) { return c.runs.resized == 1 && c.lifts == Edits{}; }},
    {"dropOrder", [](const Change& c) { return c.ordersDropped == 1 && c.anyFlows.added + c.runs.added == 0; }},
    {"addOrder", [](const Change& c) { return c.ordersTakenOn == 1 && c.anyFlows.removed == 0; }},
    {"resizeOrder", [](const Change& c) { return c.recutFlows + c.anyFlows.added > 0 && c.anyFlows.removed == 0; }},
    {"blendDirect", [](const Change& c) { return c.directRunsAdded == 1 && c.lifts.added + c.runs.added == 0; }},
    {"carryOn", [](const Change& c) { return c.runsAddedAtHour0 == 1 && c.anyRuns.added == 1; }},
};

/// The tank may leave a run no other turn, and a new target may equal the old.
bool comesToNothing(const Change& change) {
    return change.anyRuns == Edits{.retimed = change.anyRuns.retimed} && change.lifts == Edits{};
}

void expectOrdersServedAndPinsKept(const Instance& instance, const Sequence& before, const Sequence& after) {
    const auto record = [](const Task& task) {
        return std::tie(task.tank, task.grade, task.blender, task.order, task.quantity, task.start, task.end);
    };
    for (const Task& old : before) {
        if (old.pinned()) {
            ASSERT_EQ(std::ranges::count(after, old.pin, &Task::pin), 1);
            EXPECT_TRUE(record(*std::ranges::find(after, old.pin, &Task::pin)) == record(old)) << "pin " << old.pin;
        } else if (old.servesOrder() && old.quantity > negligible && !instance.orders[old.order].isFlexible()) {
            EXPECT_TRUE(
                std::ranges::any_of(after, [&](const Task& task) { return task.order == old.order && !task.pinned(); }))
                << "order " << old.order;
        }
    }
}

TEST(Moves, EachDoesWhatItIsForAndKeepsOrdersPinsAndRoutes) {
    struct Tally {
        int applied = 0;
        int toPurpose = 0;
    };
    std::map<std::string_view, Tally> tallies;
    for (const Moves::Move& move : Moves::all()) {
        ASSERT_TRUE(purposes.contains(move.name)) << "Say what " << move.name << " is for.";
    }
    forEachPlant(8, 12, [&](SearchedPlant& searched) {
        SearchInstance paced = searched.instance; // which has a use for one more move
        paced.closingTargets = paced.closingStock;
        Moves moves(paced, searched.scales, searched.random);
        searched.walk(120, [&](const Timetable& table) {
            const Timetable base = numbered(table);
            for (const Moves::Move& move : Moves::all()) {
                Sequence result;
                if (!moves.propose(move, base, result)) {
                    continue;
                }
                SCOPED_TRACE(move.name);
                expectOrdersServedAndPinsKept(searched.instance, base.tasks, result);
                EXPECT_TRUE(std::ranges::all_of(result, [&](const Task& task) {
                    return !task.isRun() || task.pinned() || canMake(searched.instance, task.blender, task);
                }));
                const Change change = changeBetween(base.tasks, result);
                const bool toPurpose = purposes.at(move.name)(change);
                EXPECT_TRUE(toPurpose || comesToNothing(change));
                ++tallies[move.name].applied;
                tallies[move.name].toPurpose += toPurpose ? 1 : 0;
            }
        });
    });
    for (const Moves::Move& move : Moves::all()) {
        EXPECT_GT(tallies[move.name].toPurpose, tallies[move.name].applied / 3) << move.name;
    }
}

} // namespace
} // namespace blendwright::scheduling

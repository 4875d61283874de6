#include "searched_plant.h"

#include <map>

namespace blendwright::scheduling {
namespace {

/// How many runs, or lifts, a move has changed in each way.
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
    Edits runs, lifts;
    // Any move may shift keys, to keep a batch's tasks in turn.
    int shiftedRuns = 0;
    int shiftedLifts = 0;

    [[nodiscard]] bool is(const Edits& ofRuns, const Edits& ofLifts) const {
        return runs == ofRuns && lifts == ofLifts;
    }
    [[nodiscard]] bool keepsLiftsInTheirBatches() const { return lifts == Edits{.toOtherTank = lifts.toOtherTank}; }
};

/// Numbers the tasks from 1 by their rates, which moves carry along. A new task has no rate.
Timetable numbered(Timetable table) {
    for (int place = 0; place < countOf(table.tasks); ++place) {
        table.tasks[place].rate = place + 1;
    }
    return table;
}

Change changeBetween(const Sequence& before, const Sequence& after) {
    Change change;
    const auto editsOf = [&](const Task& task) -> Edits& { return task.isRun() ? change.runs : change.lifts; };
    for (const Task& old : before) {
        editsOf(old).removed += Precedence::isLinked(old) ? 1 : 0;
    }
    for (const Task& task : after) {
        Edits& edits = editsOf(task);
        if (task.rate == 0) {
            ++edits.added;
            continue;
        }
        const Task& old = before.at(static_cast<std::size_t>(task.rate) - 1);
        --edits.removed;
        edits.toOtherBatch += task.batch != old.batch ? 1 : 0;
        edits.toOtherTank += task.tank != old.tank ? 1 : 0;
        edits.toOtherBlender += task.blender != old.blender ? 1 : 0;
        edits.retimed += task.pace != old.pace || task.notBefore != old.notBefore || task.notAfter != old.notAfter;
        edits.resized += task.target != old.target || task.surplus != old.surplus ? 1 : 0;
        (task.isRun() ? change.shiftedRuns : change.shiftedLifts) += std::abs(task.key - old.key) > 0.01 ? 1 : 0;
    }
    return change;
}

/// What each move is for.
const std::map<std::string_view, bool (*)(const Change&)> purposes{
    {"relocateLift", [](const Change& c) { return c.lifts.toOtherBatch == 1 && c.runs.added == 0; }},
    {"swapLifts", [](const Change& c) { return c.lifts.toOtherBatch == 2 && c.runs.removed == 0; }},
    {"splitOrder", [](const Change& c) { return c.lifts.added == 1 && c.lifts.removed == 0; }},
    {"mergeOrder", [](const Change& c) { return c.lifts == Edits{.removed = 1}; }},
    {"passSplitOn", [](const Change& c) { return c.lifts.added == 1 && c.lifts.removed == 1; }},
    {"reshareOrder", [](const Change& c) { return c.is({}, {.resized = 1}); }},
    {"shiftLift", [](const Change& c) { return c.shiftedLifts > 0 && c.lifts == Edits{}; }},
    {"repackOrders", [](const Change& c) { return c.lifts.added > 0 && c.lifts.removed > 0; }},
    {"openBatch", [](const Change& c) { return c.runs.added == 1 && c.lifts.added + c.lifts.toOtherBatch > 0; }},
    {"dissolveBatch", [](const Change& c) { return c.runs.removed > 0 && c.lifts.toOtherTank == 0; }},
    {"splitBatch",
     [](const Change& c) { return c.runs.added == 1 && c.lifts.toOtherBatch > 0 && c.lifts.toOtherTank == 0; }},
    {"joinBatch",
     [](const Change& c) { return c.runs.removed == 1 && c.lifts == Edits{.toOtherBatch = c.lifts.toOtherBatch}; }},
    {"relocateBatch", [](const Change& c) { return c.runs.toOtherTank == 1 && c.keepsLiftsInTheirBatches(); }},
    {"swapBatches", [](const Change& c) { return c.runs.toOtherTank == 2 && c.keepsLiftsInTheirBatches(); }},
    {"swapTails", [](const Change& c) { return c.runs.toOtherTank > 0 && c.keepsLiftsInTheirBatches(); }},
    {"addSpareRun", [](const Change& c) { return c.runs.added == 1 && c.lifts == Edits{}; }},
    {"changeBlender", [](const Change& c) { return c.runs.toOtherBlender == 1 && c.lifts == Edits{}; }},
    {"swapBlenders",
     [](const Change& c) { return c.runs.toOtherBlender == 2 || (c.runs.toOtherBlender == 0 && c.shiftedRuns > 0); }},
    {"shiftRun", [](const Change& c) { return c.shiftedRuns + c.runs.toOtherBlender > 0 && c.lifts == Edits{}; }},
    {"retimeRun", [](const Change& c) { return c.runs.retimed > 0 && c.runs == Edits{.retimed = c.runs.retimed}; }},
    {"resizeRun", [](const Change& c) { return c.runs.resized == 1 && c.lifts == Edits{}; }},
};

/// The tank may leave a run no other turn, and a new target may equal the old.
bool comesToNothing(const Change& change) {
    return change.is({.retimed = change.runs.retimed}, {});
}

void expectOrdersServedAndPinsKept(const Sequence& before, const Sequence& after) {
    const auto record = [](const Task& task) {
        return std::tie(task.tank, task.grade, task.blender, task.order, task.quantity, task.start, task.end);
    };
    for (const Task& old : before) {
        if (old.pinned()) {
            ASSERT_EQ(std::ranges::count(after, old.pin, &Task::pin), 1);
            EXPECT_TRUE(record(*std::ranges::find(after, old.pin, &Task::pin)) == record(old)) << "pin " << old.pin;
        } else if (!old.isRun() && old.quantity > negligible) {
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
    forEachPlant(12, 12, [&](SearchedPlant& searched) {
        searched.walk(120, [&](const Timetable& table) {
            const Timetable base = numbered(table);
            for (const Moves::Move& move : Moves::all()) {
                Sequence result;
                if (!searched.moves.propose(move, base, result)) {
                    continue;
                }
                SCOPED_TRACE(move.name);
                expectOrdersServedAndPinsKept(base.tasks, result);
                EXPECT_TRUE(std::ranges::all_of(result, [&](const Task& task) {
                    return !task.isRun() || searched.instance.routes(task.blender, task.grade, task.tank);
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

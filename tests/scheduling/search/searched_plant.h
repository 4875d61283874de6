#pragma once

#include "../small_plant.h"
#include "scheduling/generator/generator.h"
#include "scheduling/search/construction.h"
#include "scheduling/search/records.h"
#include "scheduling/search/searcher.h"

namespace blendwright::scheduling {

/// The kinds of plant on which every property of the search is tested. To cover a new rule, add its generator option.
inline std::vector<GeneratorOptions> plantKinds() {
    return {{},
            {.odd = true},
            {.logistics = true},
            {.odd = true, .logistics = true},
            {.quality = true},
            {.odd = true, .logistics = true, .quality = true}};
}

/// A generated plant with the parts of a search, which starts from the plant's witness.
struct SearchedPlant {
    SearchedPlant(Generated generated, bool pinned, std::uint64_t seed)
        : scenario(std::move(generated.scenario)), options(startingFrom(std::move(generated.witness), pinned)),
          random(seed) {}

    /// Pins the first hours, and a later run and lift.
    [[nodiscard]] Options startingFrom(plant::Schedule witness, bool pinned) const {
        Options made = fixedWork(1);
        if (pinned) {
            made.keepUntil = 0.15 * scenario.horizon;
            if (!witness.deliveries.empty()) {
                witness.deliveries[witness.deliveries.size() / 2].pinned = true;
            }
            if (!witness.blends.empty()) {
                witness.blends[witness.blends.size() / 2].pinned = true;
            }
        }
        made.start = std::move(witness);
        return made;
    }

    /// Takes random moves that cost little, and shows `visit` the timetable that each leads to, feasible or not.
    void walk(int steps, const std::function<void(const Timetable&)>& visit) {
        const auto first = completeSequence(hub.anchor, instance, scales, evaluator, random, board.limit());
        ASSERT_TRUE(first);
        Timetable current{.tasks = *first};
        constexpr double steepPenalty = 100;
        evaluator.scalePenalty(steepPenalty);
        double score = evaluator.evaluateRoughly(current);
        for (int step = 0; step < steps && !testing::Test::HasFailure(); ++step) {
            Timetable next;
            const double reached = moves.propose(current, next.tasks) ? evaluator.evaluateRoughly(next) : infinity;
            if (reached < infinity) {
                visit(next);
            }
            if (reached < score + scales.batchCost * random.unit()) {
                score = reached;
                current = std::move(next);
            }
        }
    }

    /// The search's first valid solution, or null if it is slow to come.
    std::shared_ptr<const Solution> firstSolution() {
        constexpr int mostSteps = 6;
        Searcher searcher(hub, book, random.bits(), board.limit());
        for (int step = 0; step < mostSteps && !hub.best(); ++step) {
            searcher.step();
        }
        return hub.best();
    }

    [[nodiscard]] plant::Schedule recordsOf(const Solution& solution) const {
        return scheduleOf(solution, start.pins, scenario, instance);
    }

    plant::Scenario scenario;
    Options options;
    Random random;
    Observer observer = failingOnRefusal();
    Scoreboard board{scenario, options, observer};
    Start start{options};
    SearchHub hub{scenario, makeInstance(scenario), start, board};
    const SearchInstance& instance = hub.instance;
    Scales scales{instance};
    RecipeBook book{scenario};
    Evaluator evaluator{instance, book, scales};
    Moves moves{instance, scales, random};
};

/// Visits so many plants of each kind, every third one with pins, until the test has failed.
inline void forEachPlant(int plants, int orders, const std::function<void(SearchedPlant&)>& visit) {
    int kindNumber = 0;
    for (GeneratorOptions kind : plantKinds()) {
        kind.orders = orders;
        for (int seed = 1; seed <= plants && !testing::Test::HasFailure(); ++seed) {
            SCOPED_TRACE(testing::Message() << "kind " << kindNumber << ", seed " << seed);
            kind.seed = seed;
            SearchedPlant searched(generate(kind), seed % 3 == 0, kind.seed);
            visit(searched);
        }
        ++kindNumber;
    }
}

inline void expectValid(const plant::Verdict& verdict) {
    for (const plant::Violation& violation : verdict.violations) {
        ADD_FAILURE() << plant::labelOf(violation.rule) << ": " << violation.text;
    }
}

} // namespace blendwright::scheduling

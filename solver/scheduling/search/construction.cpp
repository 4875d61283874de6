#include "scheduling/search/construction.h"

#include "plant/tolerance.h"

#include <algorithm>

namespace blendwright::scheduling {
namespace {

// Ways of placing an order that are tried: once one has worked, and before giving up.
constexpr int usualAttempts = 24;
constexpr int mostAttempts = 200;
/// In every other attempt.
constexpr double newBatchOdds = 0.7;

std::vector<int> unservedOrders(const Sequence& tasks, const SearchInstance& instance) {
    std::vector<double> open;
    for (const auto& order : instance.orders) {
        open.push_back(order.quantity * (1 - plant::relativeAllowance));
    }
    for (const Task& task : tasks) {
        if (!task.isRun()) {
            open[task.order] = task.pinned() ? open[task.order] - task.quantity : -infinity;
        }
    }
    std::vector<int> orders;
    for (int o = 0; o < countOf(open); ++o) {
        if (open[o] > 0) {
            orders.push_back(o);
        }
    }
    std::ranges::stable_sort(orders, {},
                             [&](int o) { return std::max(instance.orders[o].due, instance.orders[o].earliest); });
    return orders;
}

/// Drops each free lift that meets another grade. Before a pinned one, it puts a run of the right grade.
Sequence withMatchingGrades(const Sequence& tasks, const SearchInstance& instance) {
    std::vector<int> grades;
    for (const auto& tank : instance.tanks) {
        grades.push_back(tank.initialGrade);
    }
    Sequence kept;
    for (const Task& task : tasks) {
        for (int b = 0; b < countOf(instance.blenders) && !task.isRun() && task.pinned(); ++b) {
            if (grades[task.tank] != task.grade && instance.routes(b, task.grade, task.tank)) {
                kept.push_back({.tank = task.tank, .grade = task.grade, .blender = b, .key = task.key});
                grades[task.tank] = task.grade;
            }
        }
        if (task.isRun() || task.pinned() || grades[task.tank] == task.grade) {
            kept.push_back(task);
        }
        grades[task.tank] = task.isRun() ? task.grade : grades[task.tank];
    }
    return kept;
}

} // namespace

std::optional<Sequence> completeSequence(const Sequence& tasks, const SearchInstance& instance, const Scales& scales,
                                         Evaluator& evaluator, Random& random, const backend::Limit& limit) {
    Timetable table{.tasks = withMatchingGrades(tasks, instance)};
    if (evaluator.evaluateRoughly(table) == infinity) {
        return std::nullopt;
    }
    SequenceEditor editor(instance, scales, random);
    Timetable candidate;
    Timetable best;
    for (const int order : unservedOrders(table.tasks, instance)) {
        double bestScore = infinity;
        for (int attempt = 0; attempt < (bestScore < infinity ? usualAttempts : mostAttempts); ++attempt) {
            editor.begin(table);
            editor.insertOrder(order, attempt % 2 == 0 ? 0 : newBatchOdds);
            const double score = editor.finish(candidate.tasks) ? evaluator.evaluateRoughly(candidate) : infinity;
            if (score < bestScore) {
                bestScore = score;
                std::swap(best, candidate);
            }
        }
        if (bestScore == infinity || limit.reached()) {
            return std::nullopt;
        }
        std::swap(table, best);
    }
    return std::move(table.tasks);
}

} // namespace blendwright::scheduling

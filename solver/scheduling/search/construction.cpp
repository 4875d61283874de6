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

struct Unserved {
    int order = 0;
    bool mayStaySo = false;
};

/// By due hour, but those that are at their outlets first.
std::vector<Unserved> unservedOrders(const Sequence& tasks, const SearchInstance& instance) {
    std::vector<double> open;
    for (const auto& order : instance.orders) {
        open.push_back(order.quantity * (1 - plant::relativeAllowance));
    }
    for (const Task& task : tasks) {
        if (task.servesOrder()) {
            open[task.order] = task.pinned() ? open[task.order] - task.quantity : -infinity;
        }
    }
    std::vector<Unserved> orders;
    for (int o = 0; o < countOf(open); ++o) {
        if (open[o] > 0) {
            orders.push_back({o, open[o] <= instance.orders[o].mayMiss});
        }
    }
    std::ranges::stable_sort(orders, {}, [&](const Unserved& unserved) {
        const auto& order = instance.orders[unserved.order];
        return order.atOutlet ? -infinity : std::max(order.due, order.earliest);
    });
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
        if (task.isFill()) {
            grades[task.tank] = task.grade;
        }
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
    for (const auto [order, mayStayUnserved] : unservedOrders(table.tasks, instance)) {
        if (mayStayUnserved && instance.isMending()) {
            continue; // whether it pays is for the search that follows, which knows what components are scarce
        }
        double bestScore = infinity;
        if (mayStayUnserved) {
            best = table;
            bestScore = evaluator.evaluateRoughly(best);
        }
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

std::vector<int> ordersInTurn(const SearchInstance& instance) {
    std::vector<int> orders;
    for (const Unserved& unserved : unservedOrders({}, instance)) {
        orders.push_back(unserved.order);
    }
    return orders;
}

Sequence withoutFaultyTanks(const Timetable& table, const SearchInstance& instance) {
    std::vector<char> isLost(table.batches.size());
    for (int b = 0; b < countOf(table.batches); ++b) {
        const int previous = table.batches[b].previous;
        isLost[b] = static_cast<char>(previous != none && (isLost[previous] != 0 || table.batches[previous].isAtFault));
    }
    std::vector<char> isReplaced(instance.orders.size());
    for (const Task& task : table.tasks) {
        if (task.servesOrder() && isLost[task.batch] != 0) {
            isReplaced[task.order] = 1;
        }
    }
    Sequence tasks = table.tasks;
    std::erase_if(tasks, [&](const Task& task) {
        return !task.pinned() && (task.servesOrder() ? isReplaced[task.order] : isLost[task.batch]) != 0;
    });
    return tasks;
}

} // namespace blendwright::scheduling

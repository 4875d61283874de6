#include "ui/panels/steering/hand_edits.h"

#include "plant/features.h"
#include "plant/run_names.h"
#include "ui/common/text.h"
#include "ui/session/loading.h"

namespace blendwright::ui {
namespace {

/// Calls `visit` with the schedule's list of the item's kind.
template <class Visit>
void visitRecords(plant::Schedule& schedule, const Item& item, Visit visit) {
    if (item.kind == Item::Kind::Blend) {
        visit(schedule.blends);
    } else {
        visit(schedule.deliveries);
    }
}

template <class Record>
void putRecord(std::vector<Record>& records, const Item& item, const Record& record) {
    if (item) {
        records.at(item.index) = record;
    } else {
        records.push_back(record);
    }
}

} // namespace

bool HandEdits::possible() const {
    return session_.viewState().plan() && !session_.isLive();
}

void HandEdits::change(const QString& text, const std::function<void(store::Solve&)>& edit) {
    const store::SolvePtr before = session_.viewState().plan()->solve;
    store::Solve after = *before;
    const plant::Schedule named = plant::withRunNames(before->result.schedule);
    after.result.schedule = named;
    edit(after);
    if (after.result.schedule == named && after.inputs == before->inputs) {
        return;
    }
    after.result.schedule = plant::withRunNames(after.result.schedule); // one may have been added
    // Nothing that the solver claimed holds for the new schedule.
    const plant::Verdict verdict = plant::verify(*after.inputs, after.result.schedule);
    after.result = {.status = verdict.valid() ? plant::Status::Feasible : plant::Status::Unknown,
                    .cost = verdict.cost,
                    .schedule = after.result.schedule,
                    .version = plant::formatVersion(*after.inputs)};
    Document& document = session_.document();
    if (before->origin == store::Origin::Edited) {
        document.editSolve(text, before->id, [&](store::Solve& solve) { solve = after; });
        return;
    }
    after.origin = store::Origin::Edited;
    after.label = (before->label.empty() ? tr("By hand") : tr("%1, edited").arg(qs(before->label))).toStdString();
    after.created.clear();
    document.addSolve(text, document.scenarioId(), std::move(after));
}

void HandEdits::move(const RecordMove& move) {
    const ShownPlanPtr plan = session_.viewState().plan();
    const std::string row = plan->nameOf(move.row).toStdString();
    change(tr("Move %1").arg(plan->nameOf(move.record)), [&](store::Solve& solve) {
        visitRecords(solve.result.schedule, move.record, [&](auto& records) {
            auto& record = records.at(move.record.index);
            record.start = move.start;
            record.end = move.end;
            record.tank = move.row.kind == Item::Kind::Tank ? row : record.tank;
        });
        if (move.row.kind == Item::Kind::Blender) {
            solve.result.schedule.blends.at(move.record.index).blender = row;
        }
    });
    session_.viewState().select(move.record);
}

void HandEdits::put(const Item& item, const plant::Blend& blend) {
    change(item ? tr("Edit run") : tr("Add run"), [&](store::Solve& solve) {
        plant::Blend run = blend;
        run.name = item ? solve.result.schedule.blends.at(item.index).name : std::string();
        putRecord(solve.result.schedule.blends, item, run);
    });
    session_.viewState().reveal(
        item ? item : Item{Item::Kind::Blend, session_.viewState().plan()->schedule.blends.size() - 1});
}

void HandEdits::put(const Item& item, const plant::Delivery& delivery) {
    change(item ? tr("Edit delivery") : tr("Add delivery"),
           [&](store::Solve& solve) { putRecord(solve.result.schedule.deliveries, item, delivery); });
    session_.viewState().reveal(
        item ? item : Item{Item::Kind::Delivery, session_.viewState().plan()->schedule.deliveries.size() - 1});
}

void HandEdits::setTraded(const std::string& trade, double quantity) {
    if (quantity == session_.viewState().plan()->schedule.traded(trade)) {
        return;
    }
    change(tr("Edit trade"), [&](store::Solve& solve) {
        auto& trades = solve.result.schedule.trades;
        std::erase_if(trades, [&](const auto& deal) { return deal.name == trade; });
        if (quantity > 0) {
            trades.push_back({trade, quantity});
        }
    });
}

void HandEdits::remove(const Item& record) {
    const Item doomed = record; // the selection that it may refer to is about to go
    session_.viewState().select({});
    change(tr("Delete %1").arg(session_.viewState().plan()->nameOf(doomed)), [&](store::Solve& solve) {
        visitRecords(solve.result.schedule, doomed, [&](auto& records) {
            records.erase(records.begin() + static_cast<std::ptrdiff_t>(doomed.index));
        });
    });
}

void HandEdits::setPinned(const std::set<Item>& records, bool pinned) {
    mark(pinned ? tr("Pin") : tr("Unpin"), records, pinned, false);
}

void HandEdits::setFirm(const std::set<Item>& records, bool firm) {
    mark(firm ? tr("Make firm") : tr("Release"), records, false, firm);
}

void HandEdits::mark(const QString& text, const std::set<Item>& records, bool pinned, bool firm) {
    const store::Id id = session_.viewState().plan()->solve->id;
    session_.document().editSolve(text, id, [&](store::Solve& solve) {
        bool unpinned = false;
        for (const Item& item : records) {
            visitRecords(solve.result.schedule, item, [&](auto& list) {
                unpinned = unpinned || (list.at(item.index).pinned && !pinned);
                list.at(item.index).pinned = pinned;
                list.at(item.index).firm = firm;
            });
        }
        // A bound for the pins as they were says nothing once one is taken out.
        if (unpinned && solve.result.boundScope == plant::BoundScope::WithPins) {
            solve.result.bound.reset();
            solve.result.status = plant::Status::Feasible;
        }
    });
}

void HandEdits::checkAgainstCurrentInputs() {
    requireWhole(session_.document().scenario());
    change(tr("Check against the current inputs"), [this](store::Solve& solve) {
        solve.inputs = session_.document().snapshot();
        // A trade that is no longer on offer has no place in the views from which it could be taken out.
        std::erase_if(solve.result.schedule.trades,
                      [&](const auto& deal) { return plant::findNamed(solve.inputs->trades, deal.name) == nullptr; });
    });
}

} // namespace blendwright::ui

#include "ui/document/document.h"

#include "io/schema/references.h"
#include "ui/common/text.h"
#include "ui/document/commands.h"
#include "ui/document/new_plant.h"

#include <QDateTime>

namespace blendwright::ui {
namespace {

/// Each step keeps a whole scenario, some 200 kB for the largest.
constexpr int undoSteps = 1000;

} // namespace

Document::Document(QObject* parent)
    : QObject(parent), project_(store::projectOf(newPlant())), lastId_(project_.highestId()) {
    undoStack_.setUndoLimit(undoSteps);
    connect(&undoStack_, &QUndoStack::cleanChanged, this, [this] { emit modifiedChanged(isModified()); });
}

Document::~Document() {
    undoStack_.disconnect(); // it signals as it empties itself
}

void Document::reset(store::Project project) {
    project_ = std::move(project);
    lastId_ = std::max(lastId_, project_.highestId());
    undoStack_.clear();
    setModified(false);
    emit wasReset();
    emit scenarioChanged();
    emit solveChanged();
    emit projectChanged();
}

void Document::setModified(bool modified) {
    unsavedOutsideUndo_ = modified;
    if (!modified) {
        undoStack_.setClean();
    }
    emit modifiedChanged(modified);
}

void Document::apply(const std::function<void(store::Project&)>& change) {
    const store::Id idBefore = scenarioId();
    const store::Snapshot scenarioBefore = snapshot();
    const store::SolvePtr solveBefore = solve();
    change(project_);
    if (scenarioId() != idBefore || snapshot() != scenarioBefore) {
        emit scenarioChanged();
    }
    if (solve() != solveBefore) {
        emit solveChanged();
    }
    emit projectChanged();
}

void Document::selectScenario(store::Id id) {
    if (id != scenarioId() && project_.find(id) != nullptr) {
        apply([id](store::Project& project) { project.current = id; });
    }
}

void Document::edit(const QString& text, const std::function<void(plant::Scenario&)>& change, const QString& mergeKey) {
    auto changed = std::make_shared<plant::Scenario>(scenario());
    change(*changed);
    if (!io::schema::same(*changed, scenario())) {
        undoStack_.push(new ScenarioEdit(*this, text, std::move(changed), mergeKey));
    }
}

store::Id Document::addScenario(plant::Scenario scenario, std::optional<store::Id> parent) {
    io::schema::Names taken;
    for (const store::Entry& entry : project_.entries) {
        taken.push_back(entry.scenario->name);
    }
    scenario.name = io::schema::distinctName(taken, scenario.name);
    const QString text = tr("Add scenario %1").arg(qs(scenario.name));
    const store::Id id = ++lastId_;
    store::Entry entry{.id = id,
                       .parent = parent && project_.find(*parent) != nullptr ? parent : std::nullopt,
                       .scenario = std::make_shared<const plant::Scenario>(std::move(scenario))};
    undoStack_.push(new EntryPresence(*this, text, std::move(entry)));
    return id;
}

store::Id Document::branch(const QString& name) {
    plant::Scenario copy = scenario();
    copy.name = name.toStdString();
    return addScenario(std::move(copy), scenarioId());
}

void Document::removeScenario(store::Id id) {
    if (const store::Entry* entry = project_.find(id); entry != nullptr && project_.entries.size() > 1) {
        undoStack_.push(new EntryPresence(*this, tr("Delete scenario %1").arg(qs(entry->scenario->name)), *entry));
    }
}

void Document::selectSolve(store::Id id) {
    if (const store::Entry* owner = project_.ownerOf(id)) {
        apply([id, entry = owner->id](store::Project& project) {
            project.current = entry;
            project.find(entry)->currentSolve = id;
        });
    }
}

bool Document::isOutOfDate(const store::Solve& solve) const {
    const store::Entry* owner = project_.ownerOf(solve.id);
    const store::Snapshot now = owner != nullptr ? owner->scenario : snapshot();
    if (now == solve.inputs) {
        return false;
    }
    plant::Scenario solved = *solve.inputs;
    solved.name = now->name;
    solved.description = now->description;
    solved.sourceFiles = now->sourceFiles;
    return solved != *now; // inputs that were solved have no blanks, so plain equality serves
}

store::SolvePtr Document::stamped(const store::Entry& entry, store::Solve solve) {
    solve.id = ++lastId_;
    if (!solve.inputs) {
        solve.inputs = entry.scenario;
    }
    if (solve.created.empty()) {
        solve.created = QDateTime::currentDateTimeUtc().toString(Qt::ISODate).toStdString();
    }
    if (solve.label.empty()) {
        io::schema::Names taken;
        for (const store::SolvePtr& earlier : entry.solves) {
            taken.push_back(earlier->label);
        }
        solve.label = io::schema::freeName(taken, tr("Solve %1").arg(taken.size() + 1).toStdString());
    }
    return std::make_shared<const store::Solve>(std::move(solve));
}

std::optional<store::Id> Document::addSolve(store::Id scenario, store::Solve solve) {
    const store::Entry* entry = project_.find(scenario);
    if (entry == nullptr) {
        return std::nullopt;
    }
    const store::SolvePtr added = stamped(*entry, std::move(solve));
    setModified(true);
    apply([&](store::Project& project) {
        project.find(scenario)->solves.push_back(added);
        project.find(scenario)->currentSolve = added->id;
    });
    return added->id;
}

std::optional<store::Id> Document::addSolve(const QString& text, store::Id scenario, store::Solve solve) {
    const store::Entry* entry = project_.find(scenario);
    if (entry == nullptr) {
        return std::nullopt;
    }
    const store::SolvePtr added = stamped(*entry, std::move(solve));
    undoStack_.push(new SolveEdit(*this, text, scenario, added->id, added));
    return added->id;
}

void Document::editSolve(const QString& text, store::Id id, const std::function<void(store::Solve&)>& change,
                         const QString& mergeKey) {
    if (const store::SolvePtr before = project_.findSolve(id)) {
        auto changed = std::make_shared<store::Solve>(*before);
        change(*changed);
        changed->id = id;
        undoStack_.push(new SolveEdit(*this, text, project_.ownerOf(id)->id, id, std::move(changed), mergeKey));
    }
}

void Document::removeSolve(store::Id id) {
    if (const store::SolvePtr doomed = project_.findSolve(id)) {
        const QString text = tr("Delete %1").arg(qs(doomed->label));
        undoStack_.push(new SolveEdit(*this, text, project_.ownerOf(id)->id, id, nullptr));
    }
}

void Document::dropSolve(store::Id id) {
    if (const store::Entry* owner = project_.ownerOf(id)) {
        setModified(true);
        apply([id, from = owner->id](store::Project& project) {
            store::Entry& entry = *project.find(from);
            std::erase(entry.solves, project.findSolve(id));
            if (!entry.solve()) {
                entry.currentSolve = entry.solves.empty() ? std::nullopt : std::optional(entry.solves.back()->id);
            }
        });
    }
}

} // namespace blendwright::ui

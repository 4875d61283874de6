#include "ui/window/workbench/scenario_tree.h"

#include "ui/common/icons.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/views/plan/refresher.h"

#include <QHeaderView>
#include <QScrollBar>

namespace blendwright::ui {
namespace {

enum class TreeRow { Scenario, Solve, Running };
constexpr int rowKindRole = Qt::UserRole;
constexpr int rowIdRole = Qt::UserRole + 1;

QTreeWidgetItem* treeRow(TreeRow kind, store::Id id, const QStringList& texts) {
    auto* row = new QTreeWidgetItem(texts);
    row->setData(0, rowKindRole, static_cast<int>(kind));
    row->setData(0, rowIdRole, qlonglong{id});
    row->setTextAlignment(1, Qt::AlignRight | Qt::AlignVCenter);
    row->setToolTip(0, plainTip(texts.front()));
    return row;
}

QString outcomeText(const store::Solve& solve) {
    const plant::Result& result = solve.result;
    if (result.status == plant::Status::Infeasible) {
        return ScenarioTree::tr("infeasible");
    }
    if (!result.cost || result.status == plant::Status::Unknown) {
        return result.schedule == plant::Schedule{} ? ScenarioTree::tr("none found") : ScenarioTree::tr("breaks rules");
    }
    return Units(*solve.inputs).money(result.cost->total());
}

} // namespace

ScenarioTree::ScenarioTree(Session& session, QWidget* parent) : QTreeWidget(parent), session_(session) {
    setAccessibleName(tr("Scenarios and solves"));
    setFrameShape(QFrame::NoFrame);
    setColumnCount(2);
    setHeaderHidden(true);
    setIndentation(14);
    setRootIsDecorated(false);
    setItemsExpandable(false);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);
    header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    auto* refresher = new Refresher(this, [this] { rebuild(); });
    // Queued, because the change may come from a click on one of the rows that are about to go.
    connect(&session, &Session::changed, refresher, &Refresher::invalidate, Qt::QueuedConnection);
    connect(this, &QTreeWidget::currentItemChanged, this, &ScenarioTree::choose);
}

void ScenarioTree::rebuild() {
    const QSignalBlocker quiet(this);
    const store::Project& project = session_.document().project();
    const bool scenarioWasChosen = std::exchange(scenarioChosen_, false);
    const int scrolled = verticalScrollBar()->value();
    const QVariant shownBefore = currentIndex().siblingAtColumn(0).data(rowIdRole);
    clear();
    std::map<store::Id, QTreeWidgetItem*> rows;
    for (const store::Entry& entry : project.entries) {
        QTreeWidgetItem* row = addScenario(entry);
        const auto above = entry.parent ? rows.find(*entry.parent) : rows.end();
        (above != rows.end() ? above->second : invisibleRootItem())->addChild(row);
        rows[entry.id] = row;
    }
    expandAll();
    QTreeWidgetItem* current = rows[project.currentEntry().id];
    const store::SolvePtr followed = session_.followedSolve();
    for (int place = 0; followed && !scenarioWasChosen && place < current->childCount(); ++place) {
        if (current->child(place)->data(0, rowIdRole) == qlonglong{followed->id}) {
            current = current->child(place);
        }
    }
    verticalScrollBar()->setValue(scrolled);
    setAutoScroll(false);
    setCurrentItem(current);
    setAutoScroll(true);
    if (current->data(0, rowIdRole) != shownBefore) {
        scrollToItem(current);
    }
}

QTreeWidgetItem* ScenarioTree::addScenario(const store::Entry& entry) {
    QTreeWidgetItem* row = treeRow(TreeRow::Scenario, entry.id, {qs(entry.scenario->name)});
    row->setFont(0, scaledFont(font(), 1, QFont::DemiBold));
    row->setIcon(0, icon(entry.parent ? "branch" : "plant"));
    for (const store::SolvePtr& solve : entry.solves) {
        const bool stale = session_.document().isOutOfDate(*solve);
        QTreeWidgetItem* child =
            treeRow(TreeRow::Solve, solve->id,
                    {stale ? tr("%1 (out of date)").arg(qs(solve->label)) : qs(solve->label), outcomeText(*solve)});
        const QDateTime created = QDateTime::fromString(qs(solve->created), Qt::ISODate).toLocalTime();
        child->setToolTip(0, plainTip(child->text(0) + '\n' + QLocale().toString(created, QLocale::ShortFormat)));
        if (stale) {
            child->setForeground(0, theme().muted);
            child->setForeground(1, theme().muted);
        }
        row->addChild(child);
    }
    if (const auto* running = session_.solver().running(); running != nullptr && running->scenario == entry.id) {
        const store::Solve& live = *session_.solver().live();
        row->addChild(treeRow(TreeRow::Running, 0, {tr("Solving…"), live.result.cost ? outcomeText(live) : QString()}));
    }
    return row;
}

void ScenarioTree::choose(const QTreeWidgetItem* row) {
    if (row == nullptr) {
        return;
    }
    const store::Id id = row->data(0, rowIdRole).toLongLong();
    switch (static_cast<TreeRow>(row->data(0, rowKindRole).toInt())) {
    case TreeRow::Scenario:
        scenarioChosen_ = true;
        session_.document().selectScenario(id);
        break;
    case TreeRow::Solve:
        session_.showSolve(id);
        break;
    case TreeRow::Running:
        session_.showRunningSolve();
        break;
    }
}

} // namespace blendwright::ui

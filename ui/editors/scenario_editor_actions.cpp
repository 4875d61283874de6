#include "ui/editors/scenario_editor.h"

#include "ui/common/icons.h"
#include "ui/common/settings.h"
#include "ui/editors/grid/selection_edits.h"
#include "ui/editors/rt70_presets.h"
#include "ui/editors/sheet_list.h"

#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QStackedWidget>
#include <QToolBar>
#include <QToolButton>

namespace blendwright::ui {

using namespace editors;

QAction* ScenarioEditor::addEdit(const char* name, const QString& text, const QList<QKeySequence>& keys,
                                 const std::function<void()>& act) {
    auto* action = new QAction(text, this);
    action->setObjectName(name);
    action->setShortcuts(keys);
    action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    action->setShortcutVisibleInContextMenu(true);
    action->setToolTip(
        QStringLiteral("%1 (%2)").arg(action->iconText(), action->shortcut().toString(QKeySequence::NativeText)));
    connect(action, &QAction::triggered, this, act);
    grids_->addAction(action);
    editActions_ << action;
    return action;
}

void ScenarioEditor::addActions() {
    const auto standard = [](QKeySequence::StandardKey key) { return QKeySequence::keyBindings(key); };
    const auto on = [this](void (SelectionEdits::*edit)()) {
        return [this, edit] {
            (SelectionEdits(grid()).*edit)();
            grid().setFocus();
        };
    };
    const auto separate = [this] {
        editActions_ << new QAction(this);
        editActions_.back()->setSeparator(true);
    };
    addEdit("cut", tr("Cu&t"), standard(QKeySequence::Cut), on(&SelectionEdits::cut));
    addEdit("copy", tr("&Copy"), standard(QKeySequence::Copy), [this] { SelectionEdits(grid()).copy(false); });
    addEdit("copyWithHeadings", tr("Copy with &headings"), {tr("Ctrl+Shift+C")},
            [this] { SelectionEdits(grid()).copy(true); });
    addEdit("paste", tr("&Paste"), standard(QKeySequence::Paste), on(&SelectionEdits::paste));
    addEdit("clear", tr("C&lear"), {Qt::Key_Delete, Qt::Key_Backspace}, on(&SelectionEdits::clear));
    addEdit("fillDown", tr("F&ill down"), {tr("Ctrl+D")}, on(&SelectionEdits::fillDown));
    separate();
    rowActions_ = {
        addEdit("addRow", tr("&Add row"), {Qt::Key_Insert, tr("Ctrl+Return")}, on(&SelectionEdits::addRow)),
        addEdit("duplicateRows", tr("Duplicat&e rows"), {tr("Ctrl+Shift+D")}, on(&SelectionEdits::duplicateRows)),
        addEdit("deleteRows", tr("&Delete rows"), {tr("Ctrl+Del")}, on(&SelectionEdits::deleteRows))};
    const QStringList icons{"add", "duplicate", "delete"};
    const QStringList shortTexts{tr("Add"), tr("Duplicate"), tr("Delete")};
    for (int place = 0; place < rowActions_.size(); ++place) {
        rowActions_[place]->setIcon(icon(icons[place]));
        rowActions_[place]->setIconText(shortTexts[place]);
    }
    separate();
}

void ScenarioEditor::addNavigation() {
    // They need no focus in a grid, and are disabled while another page is in view.
    const auto anywhere = [](QAction* action) { action->setShortcutContext(Qt::WindowShortcut); };
    const auto turn = [this](int step) {
        sheetList_->setCurrentSheet((grids_->currentIndex() + step + grids_->count()) % grids_->count());
        grid().setFocus();
    };
    anywhere(addEdit("filter", tr("&Filter rows"), QKeySequence::keyBindings(QKeySequence::Find), [this] {
        filter_->setFocus();
        filter_->selectAll();
    }));
    anywhere(addEdit("nextProblem", tr("Next pro&blem"), {Qt::Key_F8}, [this] { showProblems(); }));
    anywhere(addEdit("nextSheet", tr("&Next sheet"), {tr("Ctrl+PgDown")}, [turn] { turn(1); }));
    anywhere(addEdit("previousSheet", tr("Pre&vious sheet"), {tr("Ctrl+PgUp")}, [turn] { turn(-1); }));
}

QToolBar* ScenarioEditor::makeToolBar() {
    auto* bar = new QToolBar;
    bar->setIconSize({16, 16});
    bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    heading_->setMinimumWidth(heading_->fontMetrics().averageCharWidth() * 17); // so the buttons keep their places
    bar->addWidget(heading_);
    bar->addActions(rowActions_);

    auto* presets = new QToolButton;
    presets->setMenu(rt70PresetMenu(document_, presets));
    presets->setObjectName("presets");
    presets->setText(tr("Presets ▾"));
    presets->setPopupMode(QToolButton::InstantPopup);
    presets_ = bar->addWidget(presets);

    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar->addWidget(gap);
    asDates_ = bar->addAction(icon("calendar"), tr("Dates"));
    asDates_->setObjectName("asDates");
    asDates_->setToolTip(tr("Show times as dates, or as hours from the start"));
    asDates_->setCheckable(true);
    asDates_->setChecked(true);
    connect(asDates_, &QAction::toggled, this, [this](bool asDates) {
        commitPendingEdit();
        settings::timesAsDates.set(asDates);
        for (GridView* view : grids_->findChildren<GridView*>()) {
            view->sheet().setTimesAsDates(asDates);
            view->resetColumns();
        }
    });
    asDates_->setChecked(settings::timesAsDates.valueOr(true));

    filter_->setObjectName("filterText");
    filter_->setPlaceholderText(tr("Filter rows"));
    filter_->setAccessibleName(tr("Filter rows"));
    filter_->setClearButtonEnabled(true);
    filter_->setMaximumWidth(fontMetrics().averageCharWidth() * 22);
    connect(filter_, &QLineEdit::returnPressed, this, [this] { grid().setFocus(); });
    bar->addWidget(filter_);
    return bar;
}

void ScenarioEditor::enableActions() {
    const SheetModel& sheet = grid().sheet();
    for (QAction* action : editActions_) {
        action->setEnabled(isVisible());
    }
    for (QAction* action : rowActions_) {
        action->setVisible(sheet.kind() == SheetKind::List);
    }
    presets_->setVisible(sheet.sheet() == schema::TableId::Rt70);
    const auto& columns = schema::table(sheet.sheet()).columns;
    asDates_->setVisible(document_.scenario().start &&
                         std::ranges::count(columns, schema::Unit::Time, &schema::Column::unit) > 0);
}

} // namespace blendwright::ui

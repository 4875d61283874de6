#include "ui/editors/scenario_editor.h"

#include "ui/common/icons.h"
#include "ui/common/settings.h"
#include "ui/editors/grid/selection_edits.h"
#include "ui/editors/more_button.h"
#include "ui/editors/quality/certify_offer.h"
#include "ui/editors/quality/property_preset_menu.h"
#include "ui/editors/rt70_presets.h"
#include "ui/editors/sheet_list.h"
#include "ui/editors/sheets/advanced.h"

#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QStackedWidget>
#include <QToolBar>
#include <QToolButton>

namespace blendwright::ui {

using namespace editors;

namespace {

std::vector<Line> advancedFields(const SheetModel& sheet) {
    std::vector<Line> fields = sheet.allFields();
    std::erase_if(fields, std::not_fn(isAdvanced));
    return fields;
}

} // namespace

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
        sheetList_->turn(step);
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

void ScenarioEditor::addMoreFields(QToolBar& bar) {
    moreButton_ = new MoreButton("moreColumns", [this] {
        commitPendingEdit();
        const SheetModel& sheet = grid().sheet();
        std::vector<MoreButton::Entry> entries;
        for (const Line& field : advancedFields(sheet)) {
            entries.push_back({field.title, field.help, sheet.isShown(field), sheet.isNeeded(field)});
        }
        return entries;
    });
    connect(moreButton_, &MoreButton::chosen, this, &ScenarioEditor::showFields);
    moreFields_ = bar.addWidget(moreButton_);
}

void ScenarioEditor::showFields(const QList<int>& places, bool shown) {
    SheetModel& sheet = grid().sheet();
    const std::vector<Line> advanced = advancedFields(sheet);
    std::vector<Line> fields;
    for (const int place : places) {
        fields.push_back(advanced.at(static_cast<std::size_t>(place)));
        if (const auto target = fields.back().part.description().refersTo; target && shown) {
            sheetList_->reveal(*target);
        }
    }
    sheet.setShown(fields, shown);
    if (shown) {
        const bool form = sheet.kind() == SheetKind::Form;
        const std::vector<Line>& lines = form ? sheet.rows() : sheet.columns();
        const auto place = static_cast<int>(std::ranges::find(lines, fields.front().part, &Line::part) - lines.begin());
        grid().goTo(form ? sheet.index(place, 0) : sheet.index(std::max(0, grid().currentIndex().row()), place));
    }
    showNote(shown && fields.size() == 1 ? fields.front().title + ": " + fields.front().help : QString());
    enableActions();
    grid().setFocus();
}

void ScenarioEditor::addPresets(QToolBar& bar) {
    const auto addButton = [&](const char* name, QMenu* menu) {
        auto* button = new QToolButton;
        button->setMenu(menu);
        button->setObjectName(name);
        button->setText(tr("Presets ▾"));
        button->setPopupMode(QToolButton::InstantPopup);
        connect(menu, &QMenu::aboutToShow, this, &ScenarioEditor::commitPendingEdit);
        return bar.addWidget(button);
    };
    presets_ = addButton("presets", rt70PresetMenu(document_, this));
    auto* properties = new PropertyPresetMenu(document_, this);
    connect(properties, &PropertyPresetMenu::refused, this, &ScenarioEditor::showRefusal);
    connect(properties, &PropertyPresetMenu::added, this, [this](const QString& note) {
        if (const std::size_t count = document_.scenario().properties.size(); count > 0) {
            showSlot({schema::root.child(schema::TableId::Properties, count - 1)});
        }
        showNote(note);
    });
    propertyPresets_ = addButton("propertyPresets", properties);
}

QWidget* ScenarioEditor::makeCertifyOffer() {
    auto* offer = new CertifyOffer(document_, this);
    connect(offer, &CertifyOffer::aboutToEdit, this, &ScenarioEditor::commitPendingEdit);
    connect(offer, &CertifyOffer::refused, this, &ScenarioEditor::showRefusal);
    connect(offer, &CertifyOffer::estimated, this, [this](const QString& note) {
        showSheet(schema::TableId::TankQuality);
        showNote(note);
        grid().setFocus();
    });
    return offer;
}

QToolBar* ScenarioEditor::makeToolBar() {
    auto* bar = new QToolBar;
    bar->setIconSize({16, 16});
    bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    heading_->setMinimumWidth(heading_->fontMetrics().averageCharWidth() * 17); // so the buttons keep their places
    bar->addWidget(heading_);
    bar->addActions(rowActions_);
    addMoreFields(*bar);

    addPresets(*bar);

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
    moreFields_->setVisible(!advancedFields(sheet).empty());
    moreButton_->setText(sheet.kind() == SheetKind::Form ? tr("More settings ▾") : tr("More columns ▾"));
    presets_->setVisible(sheet.sheet() == schema::TableId::Rt70);
    propertyPresets_->setVisible(sheet.sheet() == schema::TableId::Properties);
    const auto isTime = [](const Line& column) { return column.part.description().unit == schema::Unit::Time; };
    asDates_->setVisible(document_.scenario().start && std::ranges::any_of(sheet.columns(), isTime));
}

} // namespace blendwright::ui

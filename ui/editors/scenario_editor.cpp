// The editor's layout and its ways to a cell. Its actions are in scenario_editor_actions.cpp.
#include "ui/editors/scenario_editor.h"

#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/editors/grid/selection_edits.h"
#include "ui/editors/problems_panel.h"
#include "ui/editors/sheet_list.h"
#include "ui/editors/sheets/tank_analysis.h"

#include <QLineEdit>
#include <QMenu>
#include <QStackedWidget>
#include <QToolBar>

namespace blendwright::ui {

using namespace editors;

namespace {

using schema::TableId;

std::optional<schema::Row> firstNamed(const plant::Scenario& scenario, TableId table, const QStringList& names) {
    for (const QString& name : names) {
        if (const auto row = schema::findRow(scenario, table, name.toStdString())) {
            return row;
        }
    }
    return std::nullopt;
}

/// The limit of a grade that names this property or component, if it has one.
std::optional<Slot> limitNamed(const plant::Scenario& scenario, TableId matrix, const QStringList& names) {
    const auto grade = firstNamed(scenario, TableId::Grades, names);
    for (const QString& name : names) {
        if (const auto row = grade ? schema::findRow(scenario, matrix, name.toStdString(), *grade) : std::nullopt) {
            const bool hasMin = !schema::isEmpty(schema::get(scenario, {*row, 1}));
            return Slot{row->owner().child(matrix, 0), hasMin ? 1U : 2U, name.toStdString()};
        }
    }
    return std::nullopt;
}

QFrame* dividingLine(QFrame::Shape shape) {
    auto* line = new QFrame;
    line->setFrameShape(shape);
    line->setForegroundRole(QPalette::Mid);
    shape == QFrame::HLine ? line->setFixedHeight(1) : line->setFixedWidth(1);
    return line;
}

/// Where a grade must be added before it can be made.
std::optional<TableId> sheetLacking(const plant::Scenario& scenario, const QString& name) {
    const std::string grade = name.toStdString();
    const auto holds = [&](const plant::Tank& tank) { return std::ranges::count(tank.grades, grade) > 0; };
    const auto makes = [&](const plant::Blender& blender) {
        return plant::findNamed(blender.grades, grade) != nullptr;
    };
    if (plant::findNamed(scenario.grades, grade) == nullptr) {
        return std::nullopt;
    }
    const auto goesDirect = [&](const plant::Order& order) { return order.grade == grade && !order.direct.empty(); };
    if (std::ranges::none_of(scenario.tanks, holds) && std::ranges::none_of(scenario.orders, goesDirect)) {
        return TableId::Tanks;
    }
    return std::ranges::none_of(scenario.blenders, makes) ? std::optional(TableId::BlenderGrades) : std::nullopt;
}

} // namespace

ScenarioEditor::ScenarioEditor(Document& document, QWidget* parent)
    : QWidget(parent), document_(document), problems_(new ProblemSet(document, this)),
      sheetList_(new SheetList(document, *problems_)), problemsPanel_(new ProblemsPanel(*problems_)),
      grids_(new QStackedWidget), heading_(headingLabel({}, 1.15)), help_(mutedLabel()), refusal_(plainLabel()),
      note_(plainLabel()), filter_(new QLineEdit) {
    addSheets();
    addActions();
    addNavigation();
    heading_->setContentsMargins(4, 0, 10, 0);
    for (QLabel* line : {help_, refusal_, note_}) {
        line->setContentsMargins(8, 0, 8, 5);
        line->setWordWrap(true);
    }
    refusal_->setObjectName("refusal");
    setTone(refusal_, Tone::Bad);
    note_->setObjectName("note");
    setTone(note_, Tone::Accent);

    QHBoxLayout* whole = rowLayout(this);
    whole->addWidget(sheetList_);
    whole->addWidget(dividingLine(QFrame::VLine));
    auto* page = new QWidget;
    whole->addWidget(page, 1);
    QVBoxLayout* column = columnLayout(page);
    for (QWidget* part :
         QWidgetList{makeToolBar(), help_, refusal_, note_, makeCertifyOffer(), dividingLine(QFrame::HLine), grids_,
                     dividingLine(QFrame::HLine), problemsPanel_}) {
        column->addWidget(part, part == grids_ ? 1 : 0);
    }

    connect(sheetList_, &SheetList::sheetChosen, this, &ScenarioEditor::openSheet);
    connect(sheetList_, &SheetList::clicked, this, [this] { grid().setFocus(); });
    connect(problemsPanel_, &ProblemsPanel::chosen, this, &ScenarioEditor::showSlot);
    connect(problems_, &ProblemSet::modelReset, this, [this] { emit problemsCounted(problems_->rowCount()); });
    connect(filter_, &QLineEdit::textChanged, this, [this](const QString& text) { grid().sheet().setFilter(text); });
    connect(&document, &Document::scenarioChanged, this, &ScenarioEditor::enableActions);
    connect(&document, &Document::scenarioChanged, this, [this] { showRefusal({}); });
    connect(&document, &Document::retraced, this, &ScenarioEditor::showChange);
    connect(&document, &Document::wasReset, this, [this] {
        // Not before the sheets have the new scenario, or a half-typed cell would go into it.
        connect(&document_, &Document::scenarioChanged, sheetList_, &SheetList::hideUnused, Qt::SingleShotConnection);
    });
    // Queued, for the sheets hear of the new scenario only after the reset.
    connect(&document, &Document::wasReset, this, &ScenarioEditor::startAfresh, Qt::QueuedConnection);
    showSheet(TableId::Components);
}

// Hiding takes in a half-typed cell. Left to ~QWidget, that would call slots of an object that is already gone.
ScenarioEditor::~ScenarioEditor() {
    hide();
}

void ScenarioEditor::addSheets() {
    for (const TableId sheet : allSheets()) {
        auto* model = new SheetModel(document_, *problems_, sheet, this);
        auto* view = new GridView(*model);
        grids_->addWidget(view);
        view->setContextMenuPolicy(Qt::CustomContextMenu);
        connect(view, &QWidget::customContextMenuRequested, this, [this, view](const QPoint& at) {
            QMenu::exec(editActions_, view->viewport()->mapToGlobal(at), nullptr, view);
        });
        connect(view, &GridView::tickToggled, this, [view] { SelectionEdits(*view).toggleTicks(); });
        // A paste can bring a column of times, and with it the Dates button.
        connect(model, &SheetModel::columnsInserted, this, &ScenarioEditor::enableActions, Qt::QueuedConnection);
        connect(model, &SheetModel::refused, this, &ScenarioEditor::showRefusal);
        connect(model, &SheetModel::noted, this, &ScenarioEditor::showNote);
    }
}

GridView& ScenarioEditor::grid() const {
    return dynamic_cast<GridView&>(*grids_->currentWidget());
}

void ScenarioEditor::commitPendingEdit() {
    grid().commitPendingEdit();
}

void ScenarioEditor::showRefusal(const QString& reason) {
    refusal_->setText(reason.isEmpty() ? reason : QStringLiteral("⚠ ") + reason);
    refusal_->setVisible(!reason.isEmpty());
    help_->setVisible(reason.isEmpty());
    note_->clear();
    note_->hide();
}

void ScenarioEditor::showNote(const QString& note) {
    showRefusal({});
    note_->setText(note);
    note_->setVisible(!note.isEmpty());
    help_->setVisible(note.isEmpty());
}

void ScenarioEditor::startAfresh() {
    filter_->clear();
    for (GridView* view : grids_->findChildren<GridView*>()) {
        view->sheet().setFilter({});
        view->sortByColumn(-1, Qt::AscendingOrder);
        view->resetColumns();
    }
}

void ScenarioEditor::openSheet(int place) {
    commitPendingEdit();
    grids_->setCurrentIndex(place);
    const schema::Table& table = schema::table(grid().sheet().sheet());
    heading_->setText(translated(table.title));
    help_->setText(translated(table.help));
    filter_->setText(grid().sheet().filter());
    setFocusProxy(&grid());
    showRefusal({});
    enableActions();
}

void ScenarioEditor::showSheet(TableId sheet) {
    sheetList_->showSheet(sheetOf(sheet));
}

void ScenarioEditor::showSlot(const Slot& slot) {
    showSheet(slot.row.table);
    filter_->clear();
    grid().goTo(grid().sheet().indexOf(slot));
    grid().setFocus();
}

void ScenarioEditor::showChange(const plant::Scenario& before) {
    std::optional<Slot> change;
    const plant::Scenario shownBefore = withAnalysesOfParts(before);
    const plant::Scenario shownNow = withAnalysesOfParts(document_.scenario());
    for (const schema::Table& table : schema::tables()) {
        const bool hasCells = table.id != TableId::TankParts && table.id != TableId::PartValues;
        if (hasCells && (!change || sheetOf(table.id) == grid().sheet().sheet())) { // the sheet in view wins
            const auto here = firstChange(shownBefore, shownNow, table.id);
            change = here ? here : change;
        }
    }
    if (change) {
        const bool focused = grid().hasFocus();
        showSheet(change->row.table);
        grid().goTo(grid().sheet().indexOf(*change));
        if (focused) {
            grid().setFocus();
        }
    }
}

void ScenarioEditor::showProblems() {
    commitPendingEdit();
    problemsPanel_->chooseNext();
}

bool ScenarioEditor::showItems(const QStringList& names) {
    if (const auto sheet = names.size() == 1 ? sheetLacking(document_.scenario(), names[0]) : std::nullopt) {
        showSheet(*sheet);
        grid().setFocus();
        return true;
    }
    for (const TableId matrix : {TableId::Specs, TableId::Recipe}) {
        if (const auto slot = limitNamed(document_.scenario(), matrix, names)) {
            showSlot(*slot);
            return true;
        }
    }
    for (const QString& name : names) {
        for (const schema::Table& table : schema::tables()) {
            if (const auto row = table.isNamed() ? firstNamed(document_.scenario(), table.id, {name}) : std::nullopt) {
                showSlot({*row});
                return true;
            }
        }
    }
    return false;
}

void ScenarioEditor::showPlace(plant::Place place) {
    const plant::Scenario& scenario = document_.scenario();
    if (const schema::Table* table = schema::findTable(place.table)) {
        const auto row = schema::findRow(scenario, table->id, place.item);
        if (!row) {
            showSheet(table->id);
            return;
        }
        place.row = row->index();
    }
    showSlot(slotOf(scenario, place));
}

void ScenarioEditor::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    enableActions();
}

void ScenarioEditor::hideEvent(QHideEvent* event) {
    QWidget::hideEvent(event);
    enableActions();
}

} // namespace blendwright::ui

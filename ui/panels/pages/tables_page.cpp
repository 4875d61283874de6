#include "ui/panels/pages/tables_page.h"

#include "ui/common/widgets.h"
#include "ui/views/fact_sheets/record_tables.h"

#include "ui/views/fact_sheets/commerce_tables.h"
#include <QHeaderView>
#include <QLineEdit>
#include <QScrollBar>
#include <QTabBar>

namespace blendwright::ui {

TablesPage::TablesPage(ViewState& viewState, QWidget* parent)
    : QWidget(parent), viewState_(viewState), tabs_(new QTabBar), view_(new TableView(TableView::Style::Scrolling)),
      note_(mutedLabel()) {
    for (const QString& title : {tr("Blends"), tr("Recipes"), tr("Qualities"), tr("Deliveries"), tr("Orders"),
                                 tr("Components"), tr("Trades"), tr("Fills"), tr("Certificates"), tr("Iterations")}) {
        tabs_->addTab(title);
    }
    tabs_->setAccessibleName(tr("Table"));
    auto* filter = new QLineEdit;
    filter->setPlaceholderText(tr("Filter"));
    filter->setAccessibleName(tr("Filter"));
    filter->setClearButtonEnabled(true);
    filter->setMaximumWidth(200);
    auto* top = rowLayout(nullptr);
    top->addWidget(tabs_);
    top->addStretch();
    top->addWidget(filter);
    top->addSpacing(6);
    auto* layout = columnLayout(this);
    layout->addLayout(top);
    layout->addWidget(view_, 1);
    layout->addWidget(note_);
    note_->setContentsMargins(8, 3, 8, 3);

    connect(filter, &QLineEdit::textChanged, view_, &TableView::setFilter);
    connect(view_, &TableView::picked, &viewState, &ViewState::reveal);
    connect(tabs_, &QTabBar::currentChanged, this, [this] {
        view_->sortByColumn(-1, Qt::AscendingOrder);
        view_->scrollToTop();
        refresh();
    });
    viewState.watch(this, {&ViewState::planChanged}, [this] { refresh(); });
    viewState.watch(this, {&ViewState::selectionChanged}, [this] { view_->showSelection(viewState_.selection()); });
}

void TablesPage::refresh() {
    constexpr std::array makers{
        blendsTable,       recipesTable,
        qualitiesTable,    deliveriesTable,
        ordersTable,       componentsTable,
        tradesTable,       fillsTable,
        certificatesTable, +[](const ShownPlan& plan) { return iterationsTable(plan.result, plan.units); }};
    const ShownPlan* shown = viewState_.plan().get();
    const bool certified = shown != nullptr && shown->scenario.certifiesTanks();
    const std::array usesLastTabs{
        shown != nullptr && !shown->scenario.trades.empty(), certified,
        certified || (shown != nullptr && std::ranges::any_of(shown->schedule.blends, &plant::Blend::isDirect)),
        shown != nullptr && !shown->result.iterations.empty()};
    for (std::size_t place = 0; place < usesLastTabs.size(); ++place) {
        tabs_->setTabVisible(static_cast<int>(makers.size() - usesLastTabs.size() + place), usesLastTabs.at(place));
    }
    const int scrolled = view_->verticalScrollBar()->value();
    DisplayTable table = viewState_.plan()
                             ? makers.at(static_cast<std::size_t>(tabs_->currentIndex()))(*viewState_.plan())
                             : DisplayTable{};
    note_->setText(table.note);
    note_->setHidden(table.note.isEmpty());
    view_->setTable(std::move(table));
    view_->verticalScrollBar()->setValue(scrolled);
    view_->showSelection(viewState_.selection());
}

} // namespace blendwright::ui

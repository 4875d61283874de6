#include "ui/window/workbench/page_tabs.h"

#include "ui/common/actions.h"
#include "ui/common/icons.h"
#include "ui/common/widgets.h"
#include "ui/editors/scenario_editor.h"
#include "ui/panels/pages/calculator_page.h"
#include "ui/panels/pages/compare_page.h"
#include "ui/panels/pages/tables_page.h"
#include "ui/panels/pages/values_page.h"
#include "ui/views/diagram/plant_page.h"
#include "ui/views/gantt/schedule_page.h"
#include "ui/window/workbench/banner.h"
#include "ui/window/workbench/headline.h"

#include <QTabWidget>

namespace blendwright::ui {
namespace {

/// Pins that cannot be kept are no fault of the inputs.
bool lacksSchedule(const store::SolvePtr& solve) {
    return solve && solve->origin == store::Origin::Solved && !solve->result.cost &&
           solve->result.boundScope != plant::BoundScope::WithPins;
}

} // namespace

PageTabs::PageTabs(Session& session, QWidget* parent)
    : QWidget(parent), inputs(new ScenarioEditor(session.document())), schedule(new SchedulePage(session.viewState())),
      tables(new TablesPage(session.viewState())), plant(new PlantPage(session.viewState())),
      calculator(new CalculatorPage(session)), compare(new ComparePage(session)),
      values(new ValuesPage(session.document())), headline(new Headline(session)), session_(session),
      tabs_(new QTabWidget) {
    tabs_->addTab(inputs, icon("inputs"), tr("Inputs"));
    tabs_->addTab(schedule, icon("schedule"), tr("Schedule"));
    tabs_->addTab(tables, icon("tables"), tr("Tables"));
    tabs_->addTab(plant, icon("plant"), tr("Plant"));
    tabs_->addTab(calculator, icon("calculator"), tr("Calculator"));
    tabs_->addTab(compare, icon("compare"), tr("Compare"));
    tabs_->addTab(values, icon("values"), tr("Values"));
    tabs_->setObjectName("pages");
    tabs_->setAccessibleName(tr("Pages"));
    tabs_->setCurrentWidget(schedule);
    auto* layout = columnLayout(this);
    layout->addWidget(headline);
    layout->addWidget(tabs_, 1);
    connect(tabs_, &QTabWidget::currentChanged, this, &PageTabs::turned);
    // A file opens on its schedule, from where a warning would never be seen.
    connect(inputs, &ScenarioEditor::problemsCounted, this, [this](int count) {
        tabs_->setTabText(tabs_->indexOf(inputs), count > 0 ? tr("Inputs ⚠ %1").arg(count) : tr("Inputs"));
    });
    connect(&session, &Session::commitWanted, inputs, &ScenarioEditor::commitPendingEdit);
}

void PageTabs::addCommands(QWidget* window) {
    for (int place = 0; place < tabs_->count(); ++place) {
        QAction* action = addCommand(window, {"page", tabs_->tabText(place), {}, tr("Ctrl+%1").arg(place + 1)},
                                     [this, page = tabs_->widget(place)] { turnTo(page); });
        action->setIcon(tabs_->tabIcon(place));
        turnActions_ << action;
    }
    auto* stale = new Banner({command(window, "recheck"), command(window, "solve")});
    auto* stuck = new Banner({command(window, "bestEffort")});
    auto* locked = new Banner({command(window, "saveAs")});
    auto* held = new Banner({command(window, "saveAs"), command(window, "takeOver")});
    // Below the pages, where it does not move the cell that has just been typed in.
    layout()->addWidget(stale);
    layout()->addWidget(stuck);
    qobject_cast<QBoxLayout*>(layout())->insertWidget(0, locked);
    qobject_cast<QBoxLayout*>(layout())->insertWidget(0, held);
    const auto warn = [this, stale, stuck] {
        const bool amiss = session_.isOutOfDate() && !session_.isLive();
        stale->setMessage(amiss ? tr("The inputs have changed since this result was made.") : QString());
        const bool lacking =
            !session_.isOutOfDate() && !session_.isLive() && lacksSchedule(session_.document().solve());
        stuck->setMessage(lacking ? tr("This solve gave no schedule. See what can still be done, and what falls short.")
                                  : QString());
    };
    connect(&session_, &Session::changed, this, warn);
    connect(&session_.file(), &ProjectFile::changed, this, [this, locked, held] {
        const ProjectFile& file = session_.file();
        held->setMessage(file.isLockedOut() ? file.notice() : QString());
        locked->setMessage(file.isLockedOut() ? QString() : file.notice());
    });
    connect(&session_.file(), &ProjectFile::autosaveFailed, locked, &Banner::setMessage);
}

void PageTabs::turnTo(QWidget* page) {
    tabs_->setCurrentWidget(page);
}

QWidget* PageTabs::current() const {
    return tabs_->currentWidget();
}

} // namespace blendwright::ui

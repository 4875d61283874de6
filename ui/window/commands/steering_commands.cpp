#include "ui/window/commands/steering_commands.h"

#include "ui/common/actions.h"
#include "ui/common/text.h"
#include "ui/panels/steering/record_dialogs.h"
#include "ui/views/gantt/schedule_page.h"

#include <QMenu>

namespace blendwright::ui {
namespace {

/// Keys as common as Delete must not reach a command while the user types elsewhere.
void confineShortcut(QAction* action, QWidget* window, QWidget& page) {
    window->removeAction(action);
    page.addAction(action);
    action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
}

/// A trade has a quantity to edit only once there is a schedule.
bool isInSchedule(const ShownPlan& plan, const Item& item) {
    return item.isRecord() || (item.kind == Item::Kind::Trade && plan.hasSchedule);
}

} // namespace

SteeringCommands::SteeringCommands(Session& session, SchedulePage& page, QWidget* window)
    : QObject(window), session_(session), window_(window), edits_(session) {
    addRecordCommands(page);
    addPinCommands(page);
    addFirmCommands(page);
    addCommand(window,
               {"recheck",
                tr("Chec&k against the current inputs"),
                {},
                {},
                tr("See what the changed inputs break in this schedule")},
               [this] {
                   attempt(window_, tr("Mend the problems in the inputs first."),
                           [this] { apply([this] { edits_.checkAgainstCurrentInputs(); }); });
               })
        ->setIconText(tr("See what breaks"));
    for (const ChartPane* pane : page.panes()) {
        connect(pane->view(), &ChartView::moved, this,
                [this](const RecordMove& move) { apply([&] { edits_.move(move); }); });
        connect(pane->view(), &ChartView::opened, this, &SteeringCommands::open, Qt::QueuedConnection);
        connect(pane->view(), &ChartView::menuWanted, this, &SteeringCommands::showMenu, Qt::QueuedConnection);
    }
    connect(&session, &Session::changed, this, &SteeringCommands::enable);
    connect(&session.viewState(), &ViewState::selectionChanged, this, &SteeringCommands::enable);
    connect(&session.viewState(), &ViewState::cursorChanged, this, &SteeringCommands::enable);
    enable();
}

void SteeringCommands::addRecordCommands(SchedulePage& page) {
    const ViewState& viewState = session_.viewState();
    addCommand(window_, {"editRecord", tr("&Edit the selection…"), "inputs"},
               [this, &viewState] { open(Item{viewState.selection().item}); });
    addCommand(window_, {"addRun", tr("Add a &run…")},
               [this, &viewState] { add(Item::Kind::Blend, Item{viewState.selection().item}, viewState.cursor()); });
    addCommand(window_, {"addDelivery", tr("Add a deli&very…")},
               [this, &viewState] { add(Item::Kind::Delivery, Item{viewState.selection().item}, viewState.cursor()); });
    QAction* remove = addCommand(
        window_, {"deleteRecord", tr("&Delete the selected run or delivery"), "delete", QKeySequence::Delete},
        [this, &viewState] { apply([&] { edits_.remove(viewState.selection().item); }); });
    confineShortcut(remove, window_, page);
}

void SteeringCommands::addPinCommands(SchedulePage& page) {
    const ViewState& viewState = session_.viewState();
    QAction* pin = addCommand(
        window_, {"pin", tr("&Pin"), "pin", tr("P"), tr("A re-solve keeps pinned runs and deliveries as they are")},
        [this, &viewState] {
            const Item item = viewState.selection().item;
            edits_.setPinned({item}, !records(Mark::Pinned).contains(item));
        });
    pin->setCheckable(true);
    confineShortcut(pin, window_, page);
    addCommand(window_, {"pinBeforeCursor", tr("Pin all &before the time cursor")},
               [this] { edits_.setPinned(unpinnedBeforeCursor(), true); });
    addCommand(window_, {"unpinAll", tr("&Unpin all")}, [this] { edits_.setPinned(records(Mark::Pinned), false); });
}

void SteeringCommands::addFirmCommands(SchedulePage& page) {
    const ViewState& viewState = session_.viewState();
    QAction* firm = addCommand(
        window_,
        {"firm", tr("&Firm"), "firm", tr("F"), tr("A re-solve moves firm runs and deliveries only as far as it must")},
        [this, &viewState] {
            const Item item = viewState.selection().item;
            edits_.setFirm({item}, !records(Mark::Firm).contains(item));
        });
    firm->setCheckable(true);
    confineShortcut(firm, window_, page);
    addCommand(window_, {"firmBeforeCursor", tr("&Make all firm before the time cursor")},
               [this, &viewState] { edits_.setFirm(records(Mark::None, viewState.cursor()), true); });
    addCommand(window_, {"releaseFirm", tr("Re&lease all that is firm")},
               [this] { edits_.setFirm(records(Mark::Firm), false); });
}

void SteeringCommands::open(const Item& item) {
    const ShownPlanPtr plan = session_.viewState().plan();
    if (!plan || item.index >= plan->count(item.kind)) {
        return;
    }
    if (!isInSchedule(*plan, item)) {
        emit inputsWanted(plan->nameOf(item));
    } else if (edits_.possible()) {
        edit(item);
    } else {
        emit said(tr("Stop the solve before changing its schedule."));
    }
}

void SteeringCommands::edit(const Item& record) {
    const ShownPlanPtr plan = session_.viewState().plan();
    const auto put = [&](const auto& edited, const std::function<void()>& change) {
        if (edited && plan == session_.viewState().plan()) { // a queued solve may have ended meanwhile
            apply(change);
        } else if (edited) {
            emit said(tr("The change was not made: another schedule came in while the dialog was open."));
        }
    };
    if (record.kind == Item::Kind::Blend) {
        const auto run = askBlend(window_, *plan, plan->schedule.blends[record.index]);
        put(run, [&] { edits_.put(record, run.value()); });
    } else if (record.kind == Item::Kind::Delivery) {
        const auto lift = askDelivery(window_, *plan, plan->schedule.deliveries[record.index]);
        put(lift, [&] { edits_.put(record, lift.value()); });
    } else {
        const plant::Trade& trade = plan->scenario.trades[record.index];
        const auto quantity = askTraded(window_, *plan, trade);
        put(quantity, [&] { edits_.setTraded(trade.name, quantity.value()); });
    }
}

void SteeringCommands::add(Item::Kind kind, const Item& row, double hour) {
    const ShownPlanPtr plan = session_.viewState().plan();
    const auto put = [&](const auto& added) {
        if (added) {
            apply([&] { edits_.put({}, *added); });
        }
    };
    if (kind == Item::Kind::Blend) {
        put(askBlend(window_, *plan, proposedBlend(*plan, row, hour)));
    } else {
        put(askDelivery(window_, *plan, proposedDelivery(*plan, row, hour)));
    }
}

void SteeringCommands::showMenu(const QPoint& position, const Item& row, double hour) {
    QMenu menu(window_);
    if (session_.viewState().selection().item.isRecord()) {
        menu.addActions({command(window_, "editRecord"), command(window_, "pin"), command(window_, "firm"),
                         command(window_, "deleteRecord")});
        menu.addSeparator();
    } else if (command(window_, "editRecord")->isEnabled()) {
        menu.addAction(command(window_, "editRecord"));
        menu.addSeparator();
    }
    menu.addAction(tr("Add a run here…"), this, [&] { add(Item::Kind::Blend, row, hour); })
        ->setEnabled(command(window_, "addRun")->isEnabled());
    menu.addAction(tr("Add a delivery here…"), this, [&] { add(Item::Kind::Delivery, row, hour); })
        ->setEnabled(command(window_, "addDelivery")->isEnabled());
    menu.addAction(tr("Put the time cursor here"), this, [&] { session_.viewState().setCursor(hour); });
    menu.addSeparator();
    menu.addActions({command(window_, "zoomToFit"), command(window_, "saveSchedule")});
    menu.exec(position);
}

void SteeringCommands::apply(const std::function<void()>& change) {
    if (!edits_.possible()) {
        emit said(tr("Stop the solve before changing its schedule."));
        return;
    }
    const ShownPlanPtr before = session_.viewState().plan();
    change();
    const ShownPlanPtr after = session_.viewState().plan();
    if (after && after != before) {
        const double rise = after->verdict.cost.total() - before->verdict.cost.total();
        const QString cost = rise < 0 ? tr("The change takes %1 off the cost.") : tr("The change adds %1 to the cost.");
        const QString verdict =
            after->verdict.valid()
                ? tr("The schedule meets every rule.")
                : tr("The schedule breaks rules (faults: %1).").arg(after->verdict.violations.size());
        emit said(verdict + ' ' + cost.arg(after->units.money(std::abs(rise))));
    }
}

std::set<Item> SteeringCommands::records(Mark mark, double startingBefore) const {
    std::set<Item> found;
    const auto search = [&](const auto& list, Item::Kind kind) {
        for (std::size_t place = 0; place < list.size(); ++place) {
            const Mark lighter = list[place].firm ? Mark::Firm : Mark::None;
            if ((list[place].pinned ? Mark::Pinned : lighter) == mark && list[place].start < startingBefore) {
                found.insert({kind, place});
            }
        }
    };
    if (const ShownPlanPtr& plan = session_.viewState().plan()) {
        search(plan->schedule.blends, Item::Kind::Blend);
        search(plan->schedule.deliveries, Item::Kind::Delivery);
    }
    return found;
}

std::set<Item> SteeringCommands::unpinnedBeforeCursor() const {
    std::set<Item> found = records(Mark::None, session_.viewState().cursor());
    found.merge(records(Mark::Firm, session_.viewState().cursor()));
    return found;
}

void SteeringCommands::enable() {
    const ViewState& viewState = session_.viewState();
    const bool possible = edits_.possible();
    const auto has = [&](Item::Kind kind) { return possible && viewState.plan()->count(kind) > 0; };
    const std::set<Item> pinned = records(Mark::Pinned);
    const std::set<Item> firm = records(Mark::Firm);
    const bool hasDirectLine =
        possible && std::ranges::any_of(viewState.plan()->scenario.orders,
                                        [](const plant::Order& order) { return !order.direct.empty(); });
    command(window_, "editRecord")->setEnabled(possible && isInSchedule(*viewState.plan(), viewState.selection().item));
    for (const char* name : {"deleteRecord", "pin", "firm"}) {
        command(window_, name)->setEnabled(possible && viewState.selection().item.isRecord());
    }
    command(window_, "pin")->setChecked(pinned.contains(viewState.selection().item));
    command(window_, "firm")->setChecked(firm.contains(viewState.selection().item));
    command(window_, "addRun")
        ->setEnabled(has(Item::Kind::Blender) && (has(Item::Kind::Tank) || hasDirectLine) && has(Item::Kind::Grade) &&
                     has(Item::Kind::Component));
    command(window_, "addDelivery")->setEnabled(has(Item::Kind::Order) && has(Item::Kind::Tank));
    command(window_, "pinBeforeCursor")->setEnabled(possible && !unpinnedBeforeCursor().empty());
    command(window_, "unpinAll")->setEnabled(possible && !pinned.empty());
    command(window_, "firmBeforeCursor")->setEnabled(possible && !records(Mark::None, viewState.cursor()).empty());
    command(window_, "releaseFirm")->setEnabled(possible && !firm.empty());
    command(window_, "recheck")->setEnabled(possible && session_.isOutOfDate() && viewState.plan()->hasSchedule);
}

} // namespace blendwright::ui

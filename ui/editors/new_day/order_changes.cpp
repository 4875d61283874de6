#include "ui/editors/new_day/order_changes.h"

#include "plant/horizon_orders.h"
#include "plant/lookup.h"
#include "plant/tolerance.h"
#include "plant/wording.h"
#include "ui/common/text.h"

namespace blendwright::ui::editors {
namespace {

using schema::TableId;

struct OrderText {
    Q_DECLARE_TR_FUNCTIONS(OrderText)
};

schema::Row orderRow(std::size_t place) {
    return schema::root.child(TableId::Orders, place);
}

const std::vector<schema::Column>& orderColumns() {
    return schema::table(TableId::Orders).columns;
}

/// An order that opened in the past is as open as one with no such time, and a date is only good to the second.
bool saysTheSame(const schema::Column& column, const schema::Value& one, const schema::Value& other) {
    const auto* first = std::get_if<double>(&one);
    const auto* second = std::get_if<double>(&other);
    if (column.key == "earliest" && (first == nullptr || *first <= 0) && (second == nullptr || *second <= 0)) {
        return true;
    }
    constexpr double oneSecond = 1.0 / 3600;
    return first != nullptr && second != nullptr && column.unit == schema::Unit::Time
               ? std::abs(*first - *second) < oneSecond
               : one == other;
}

QString briefFigure(double value) {
    constexpr double hundredths = 100;
    return QLocale().toString(std::round(value * hundredths) / hundredths, 'f', QLocale::FloatingPointShortest);
}

QString outlineOf(const plant::Scenario& scenario, const plant::Order& order) {
    if (std::isnan(order.quantity) || std::isnan(order.due)) {
        return qs(order.grade);
    }
    return OrderText::tr("%1 of %2, due %3")
        .arg(briefFigure(order.quantity), qs(order.grade), qs(plant::describeHour(scenario, order.due)));
}

} // namespace

std::vector<OrderChange> orderChanges(const plant::Scenario& planned, const plant::Scenario& today) {
    const CellText text(today, true);
    const plant::NameIndex plannedOrders(planned.orders);
    std::vector<OrderChange> changes;
    for (std::size_t place = 0; place < today.orders.size(); ++place) {
        const QString name = qs(today.orders[place].name);
        const auto former = plannedOrders.find(today.orders[place].name);
        if (!former) {
            changes.push_back({name, OrderText::tr("New"), {}, outlineOf(today, today.orders[place])});
        }
        for (std::size_t c = 1; former && c < orderColumns().size(); ++c) {
            const schema::Column& column = orderColumns()[c];
            const schema::Value before = schema::get(planned, {orderRow(*former), c});
            const schema::Value now = schema::get(today, {orderRow(place), c});
            if (saysTheSame(column, before, now)) {
                continue;
            }
            changes.push_back({name, translated(column.title), text.shown(column, before), text.shown(column, now)});
            if (std::holds_alternative<double>(before) && std::holds_alternative<double>(now)) {
                const double rise = std::get<double>(now) - std::get<double>(before);
                const QString figure = (rise > 0 ? "+" : "") + briefFigure(rise);
                changes.back().difference =
                    column.unit == schema::Unit::Time ? OrderText::tr("%1 h").arg(figure) : figure;
            }
        }
    }
    const plant::NameIndex todaysOrders(today.orders);
    for (const plant::Order& order : planned.orders) {
        if (!todaysOrders.find(order.name)) {
            changes.push_back({qs(order.name), OrderText::tr("Cancelled"), outlineOf(planned, order)});
        }
    }
    return changes;
}

plant::Scenario withOrderEdits(plant::Scenario target, const plant::Scenario& planned, const plant::Scenario& edited,
                               double shift) {
    const plant::NameIndex plannedOrders(planned.orders);
    const plant::NameIndex editedOrders(edited.orders);
    std::erase_if(target.orders, [&](const plant::Order& order) {
        return plannedOrders.find(order.name) && !editedOrders.find(order.name);
    });
    for (std::size_t place = 0; place < edited.orders.size(); ++place) {
        const std::string& name = edited.orders[place].name;
        const auto former = plannedOrders.find(name);
        const auto isEdited = [&](std::size_t c) {
            return !former || schema::get(edited, {orderRow(place), c}) != schema::get(planned, {orderRow(*former), c});
        };
        bool touched = false;
        for (std::size_t c = 0; c < orderColumns().size(); ++c) {
            touched = touched || isEdited(c);
        }
        if (!touched) {
            continue;
        }
        // An order that was edited stays, even if the plan has served it by the new start.
        const auto kept = schema::findRow(target, TableId::Orders, name);
        const schema::Row row = kept ? *kept : schema::append(target, TableId::Orders);
        for (std::size_t c = 0; c < orderColumns().size(); ++c) {
            schema::Value value = schema::get(edited, {orderRow(place), c});
            if (auto* hour = std::get_if<double>(&value);
                hour != nullptr && orderColumns()[c].unit == schema::Unit::Time) {
                *hour -= shift;
            }
            if (!kept || isEdited(c)) {
                schema::set(target, {row, c}, value);
            }
        }
    }
    return target;
}

std::vector<Remark> remarksOnOrders(const plant::Scenario& yesterday, const plant::Scenario& planned,
                                    const plant::Scenario& today) {
    std::vector<Remark> remarks;
    const plant::NameIndex oldOrders(yesterday.orders);
    const plant::NameIndex openOrders(planned.orders);
    for (const plant::Order& order : today.orders) {
        const auto old = oldOrders.find(order.name);
        const auto open = openOrders.find(order.name);
        const QString name = qs(order.name);
        if (old && !open) {
            remarks.push_back({OrderText::tr("%1: The plan has served it by the new start. Delete it, unless it is "
                                             "still to be lifted.")
                                   .arg(name),
                               Tone::Warning});
        } else if (old && open && order.quantity == yesterday.orders[*old].quantity &&
                   plant::exceeds(order.quantity, planned.orders[*open].quantity)) {
            remarks.push_back({OrderText::tr("%1: The plan has lifted %2 of this %3 by the new start. Enter only what "
                                             "is left.")
                                   .arg(name, briefFigure(order.quantity - planned.orders[*open].quantity),
                                        briefFigure(order.quantity)),
                               Tone::Warning});
        }
        if (plant::opensTooLate(today, order)) {
            remarks.push_back({OrderText::tr("%1: It cannot be served by the new end. Extend by at least %2 h more.")
                                   .arg(name, briefFigure(std::ceil(plant::soonestEnd(today, order) - today.horizon))),
                               Tone::Warning});
        }
    }
    if (const auto names = plant::ordersComingIn(yesterday, today); !names.empty()) {
        remarks.push_back(
            {OrderText::tr("Waited, and now to be served: %1.").arg(qs(plant::listed(names))), Tone::Accent});
    }
    if (const auto names = plant::waitingOrders(today); !names.empty()) {
        remarks.push_back({OrderText::tr("Opening after the new end, and so waiting for a later day: %1.")
                               .arg(qs(plant::listed(names))),
                           Tone::Accent});
    }
    return remarks;
}

} // namespace blendwright::ui::editors

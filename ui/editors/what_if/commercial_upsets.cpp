#include "ui/editors/what_if/upsets.h"

#include "io/schema/references.h"
#include "ui/common/text.h"
#include "ui/editors/what_if/answers.h"

namespace blendwright::ui::editors {
namespace {

using plant::Scenario;
using schema::TableId;

schema::Column orderField(std::string_view key) {
    return fieldLike(TableId::Orders, key);
}

schema::Column whichOrder() {
    return {.key = "order",
            .title = QT_TRANSLATE_NOOP("schema", "Order"),
            .type = schema::Type::Reference,
            .required = true,
            .refersTo = TableId::Orders};
}

double openingOfOrder(const Scenario& scenario, const Answers& answers) {
    return chosen(scenario.orders, answers[0]).earliest.value_or(0);
}

/// Adds a row whose cells are the answers, under a name that is free.
void addAnswered(Scenario& scenario, TableId table, const QString& name, const std::vector<schema::Column>& fields,
                 const Answers& answers) {
    const std::string freeName = schema::distinctName(schema::namesIn(scenario, table), name.toStdString());
    const schema::Row row = schema::append(scenario, table);
    schema::set(scenario, {row, 0}, freeName);
    for (std::size_t place = 0; place < fields.size(); ++place) {
        schema::set(scenario, schema::cell(row, fields[place].key), answers[place]);
    }
}

Question rushOrder() {
    std::vector<schema::Column> fields;
    for (const char* key :
         {"grade", "quantity", "earliest", "due", "max_rate", "demurrage", "price", "outlet", "direct"}) {
        fields.push_back(orderField(key));
    }
    return {
        Upsets::tr("Rush order"),
        Upsets::tr("One more order, to be filled whole. The figures suggested are those of the grade's first order."),
        fields,
        [fields](const Scenario& scenario, Answers& answers) {
            const auto like = std::ranges::find(scenario.orders, nameIn(answers[0]), &plant::Order::grade);
            const schema::Row row{TableId::Orders, {static_cast<std::size_t>(like - scenario.orders.begin())}};
            for (std::size_t place = 1; place < fields.size(); ++place) {
                if (like != scenario.orders.end() && fields[place].unit != schema::Unit::Time) {
                    answers[place] = schema::get(scenario, schema::cell(row, fields[place].key));
                }
            }
            answers[3] = partWay(scenario, 0.33);
        },
        [fields](Scenario& scenario, const Answers& answers) {
            addAnswered(scenario, TableId::Orders, Upsets::tr("Rush"), fields, answers);
            return Upsets::tr("Rush order for %1").arg(qs(nameIn(answers[0])));
        },
        onsetIn(2)};
}

Question movedOrder() {
    return {Upsets::tr("Move an order"),
            Upsets::tr("For a ship that comes early or late. One that opens later is no longer at its outlet."),
            {whichOrder(), orderField("earliest"), orderField("due")},
            [](const Scenario& scenario, Answers& answers) {
                answers[1] = answerOf(chosen(scenario.orders, answers[0]).earliest);
                answers[2] = answerOf(chosen(scenario.orders, answers[0]).due);
            },
            [](Scenario& scenario, const Answers& answers) {
                plant::Order& order = chosen(scenario.orders, answers[0]);
                if (numberIn(answers[1]) > std::max(0.0, order.earliest.value_or(0))) {
                    order.atOutlet.reset();
                }
                order.earliest = numberIn(answers[1]);
                order.due = std::get<double>(answers[2]);
                return Upsets::tr("%1 moved").arg(qs(order.name));
            },
            [](const Scenario& scenario, const Answers& answers) {
                return std::min(openingOfOrder(scenario, answers), numberIn(answers[1]).value_or(0));
            }};
}

Question resizedOrder() {
    return {
        Upsets::tr("Resize an order"),
        Upsets::tr("Cut or raise an order, or let it go short at a price. If you cut it below its min quantity, "
                   "that comes down with it."),
        {whichOrder(), orderField("quantity"), alwaysAsked(orderField("min_quantity")),
         alwaysAsked(orderField("price"))},
        [](const Scenario& scenario, Answers& answers) {
            const plant::Order& order = chosen(scenario.orders, answers[0]);
            answers = {answers[0], answerOf(order.quantity), answerOf(order.minQuantity), answerOf(order.price)};
        },
        [](Scenario& scenario, const Answers& answers) {
            plant::Order& order = chosen(scenario.orders, answers[0]);
            order.quantity = std::get<double>(answers[1]);
            const std::optional<double> least = numberIn(answers[2]);
            order.minQuantity = least == order.minQuantity && least > order.quantity ? order.quantity : least;
            order.price = numberIn(answers[3]);
            return order.minQuantity && *order.minQuantity < order.quantity
                       ? Upsets::tr("%1 for %2 to %3").arg(qs(order.name), figureIn(answers[2]), figureIn(answers[1]))
                       : Upsets::tr("%1 for %2").arg(qs(order.name), figureIn(answers[1]));
        },
        openingOfOrder};
}

Question offeredTrade(plant::Side side, const QString& title, const QString& help, const QString& name) {
    std::vector<schema::Column> fields;
    for (const char* key : {"component", "price", "max_quantity", "min_quantity", "from", "to"}) {
        fields.push_back(fieldLike(TableId::Trades, key));
    }
    return {title,
            help,
            fields,
            [](const Scenario& scenario, Answers& answers) {
                const plant::Component& component = chosen(scenario.components, answers[0]);
                answers[1] = answerOf(component.cost);
                answers[2] = answerOf(component.max / 4);
                answers[4] = partWay(scenario, 0.25);
                answers[5] = endOfSpell(scenario);
            },
            [side, name, fields](Scenario& scenario, const Answers& answers) {
                const QString trade = name.arg(qs(nameIn(answers[0])));
                addAnswered(scenario, TableId::Trades, trade, fields, answers);
                scenario.trades.back().side = side;
                return Upsets::tr("%1 at %2").arg(trade, figureIn(answers[1]));
            },
            onsetIn(4)};
}

} // namespace

std::vector<Question> commercialUpsets() {
    return {rushOrder(), movedOrder(), resizedOrder(),
            offeredTrade(plant::Side::Buy, Upsets::tr("Buy a spot cargo"),
                         Upsets::tr("A component is on offer. The solver buys as much as pays, and at least the min "
                                    "quantity. The price suggested is the component's cost."),
                         Upsets::tr("Buy %1")),
            offeredTrade(plant::Side::Sell, Upsets::tr("Sell a component"),
                         Upsets::tr("A buyer bids for a component. The solver sells as much as pays, and at least the "
                                    "min quantity. The price suggested is the component's cost."),
                         Upsets::tr("Sell %1"))};
}

} // namespace blendwright::ui::editors

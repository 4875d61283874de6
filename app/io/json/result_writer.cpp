#include "io/json/checker.h"
#include "io/json/result_nodes.h"
#include "plant/names.h"

namespace blendwright::io {
namespace json {
namespace {

template <class Row, class Fill>
Node listOf(const std::vector<Row>& rows, Fill fill) {
    Node list(Node::Kind::Array);
    for (const Row& row : rows) {
        fill(list.push(Node(Node::Kind::Object)), row);
    }
    return list;
}

template <class Record>
void writeMarks(Node& node, const Record& record) {
    if (record.pinned) {
        node.add("pinned", Node::boolean(true));
    }
    if (record.firm) {
        node.add("firm", Node::boolean(true));
    }
}

void writeBlend(Node& node, const plant::Blend& blend) {
    if (!blend.name.empty()) {
        node.add("name", blend.name);
    }
    node.add("blender", blend.blender);
    node.add("grade", blend.grade);
    node.add(blend.isDirect() ? "order" : "tank", blend.destination());
    node.add("start", blend.start);
    node.add("end", blend.end);
    Node& components = node.add("components", Node::Kind::Object);
    for (const auto& [name, quantity] : blend.components) {
        components.add(name, quantity);
    }
    writeMarks(node, blend);
}

void writeReason(Node& node, const plant::Reason& reason) {
    node.add("text", reason.text);
    node.add("items", reason.items);
    if (!reason.change) {
        return;
    }
    const plant::Change& change = *reason.change;
    Node& cure = node.add("cure", Node::Kind::Object);
    cure.add("table", change.place.table);
    cure.add("item", change.place.item);
    cure.add("field", change.place.field());
    cure.add("path", change.place.path);
    cure.add("from", change.from);
    cure.add("to", change.to);
    cure.add("confirmed", Node::boolean(change.confirmed));
    cure.add("edit", Node::boolean(change.isEdit));
}

void writeTrade(Node& node, const plant::Named<double>& trade) {
    node.add("trade", trade.name);
    node.add("quantity", trade.value);
}

void writeDelivery(Node& node, const plant::Delivery& delivery) {
    node.add("order", delivery.order);
    node.add("tank", delivery.tank);
    node.add("start", delivery.start);
    node.add("end", delivery.end);
    node.add("quantity", delivery.quantity);
    writeMarks(node, delivery);
}

} // namespace

int versionNeeded(const plant::Result& result) {
    const plant::Cost cost = result.cost.value_or(plant::Cost());
    const bool needsSecond = cost.shortfall != 0 || cost.trades != 0 || !result.schedule.trades.empty() ||
                             std::ranges::any_of(result.schedule.blends, &plant::Blend::isDirect);
    return std::max(result.version, needsSecond ? 2 : 1);
}

Node traceToNode(const std::vector<plant::TracePoint>& trace) {
    return listOf(trace, [](Node& node, const plant::TracePoint& point) {
        node.add("seconds", point.seconds);
        node.add("lower", point.lower);
        node.add("upper", point.upper);
    });
}

Node iterationsToNode(const std::vector<plant::Iteration>& iterations) {
    return listOf(iterations, [](Node& node, const plant::Iteration& pass) {
        node.add("action", pass.action);
        node.add("partitions", static_cast<double>(pass.partitions));
        node.add("binaries", static_cast<double>(pass.binaries));
        node.add("lower", pass.lower);
        node.add("upper", pass.upper);
        node.add("seconds", pass.seconds);
    });
}

Node resultToNode(const plant::Result& result) {
    Node root(Node::Kind::Object);
    root.add("format", resultFormat);
    const int version = versionNeeded(result);
    root.add("version", static_cast<double>(version));
    root.add("status", plant::nameOf(result.status));
    if (result.stoppedBy) {
        root.add("stopped_by", plant::nameOf(*result.stoppedBy));
    }
    if (result.stall) {
        Node& stall = root.add("stall", Node::Kind::Object);
        stall.add("since", result.stall->since);
        stall.add("ended_solve", Node::boolean(result.stall->endedSolve));
    }
    if (result.cost) {
        Node& cost = root.add("cost", Node::Kind::Object);
        for (const auto& [name, amount] : plant::costParts(*result.cost, version)) {
            cost.add(name, amount);
        }
    }
    if (result.tidyingCost) {
        root.add("tidying_cost", result.tidyingCost);
    }
    root.add("bound", result.bound);
    root.add("bound_scope", plant::nameOf(result.boundScope));
    root.add("gap", result.gap());
    root.add("seconds", result.seconds);
    if (!result.reasons.empty() || result.status == plant::Status::Infeasible ||
        result.status == plant::Status::Unknown) {
        root.add("reasons", listOf(result.reasons, writeReason));
    }
    root.add("blends", listOf(result.schedule.blends, writeBlend));
    if (result.schedule.lastRunNumber > 0) {
        root.add("last_run_number", static_cast<double>(result.schedule.lastRunNumber));
    }
    root.add("deliveries", listOf(result.schedule.deliveries, writeDelivery));
    if (version > 1) {
        root.add("trades", listOf(result.schedule.trades, writeTrade));
    }
    root.add("trace", traceToNode(result.trace));
    if (!result.iterations.empty()) {
        root.add("iterations", iterationsToNode(result.iterations));
    }
    return root;
}

} // namespace json

std::string resultToJson(const plant::Result& result) {
    return json::dump(json::resultToNode(result));
}

} // namespace blendwright::io

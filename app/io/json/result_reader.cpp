#include "io/json/checker.h"
#include "io/json/result_nodes.h"
#include "plant/names.h"
#include "plant/run_names.h"
#include "plant/wording.h"

#include <fmt/core.h>

namespace blendwright::io {
namespace json {
namespace {

/// The fields of one object of a result.
class Fields {
public:
    Fields(Checker& checker, const Node& object, plant::Place place)
        : checker_(checker), object_(object), place_(std::move(place)) {}

    /// Other programs may add fields of their own, so only one that looks like a slip for an absent field is refused.
    /// The `innocent` keys look like slips and are none.
    void refuseSlips(std::vector<std::string> known, std::vector<std::string> innocent = {}) const {
        innocent.insert(innocent.end(), known.begin(), known.end());
        std::erase_if(known, [&](const std::string& key) { return object_.find(key) != nullptr; });
        for (const Node& child : object_.children) {
            if (const auto meant = plant::closestName(child.key, known);
                meant && std::ranges::count(innocent, child.key) == 0) {
                checker_.report(child, place_ / child.key, "unknown field" + plant::suggestion(child.key, known));
                checker_.cover(place_ / *meant);
            }
        }
    }

    void refuse(const std::string& key, const std::string& cause) const {
        checker_.report(*object_.find(key), place_ / key, cause);
    }

    [[nodiscard]] bool has(std::string_view key) const {
        const Node* node = object_.find(key);
        return node != nullptr && node->kind != Node::Kind::Null;
    }
    [[nodiscard]] const Node* get(std::string_view key, Node::Kind kind, bool required = false) const {
        return checker_.member(object_, key, kind, place_, required);
    }
    [[nodiscard]] std::optional<double> optionalNumber(std::string_view key, bool required = false) const {
        const Node* node = get(key, Node::Kind::Number, required);
        return node != nullptr ? std::optional(node->number) : std::nullopt;
    }
    [[nodiscard]] double number(std::string_view key) const { return optionalNumber(key, true).value_or(0); }
    [[nodiscard]] int count(std::string_view key) const {
        return static_cast<int>(std::clamp(optionalNumber(key).value_or(0), 0.0, 1e9));
    }
    [[nodiscard]] std::string text(std::string_view key, bool required = true) const {
        const Node* node = get(key, Node::Kind::Text, required);
        return node != nullptr ? node->text : "";
    }
    [[nodiscard]] std::vector<std::string> texts(const std::string& key) const {
        const Node* node = get(key, Node::Kind::Array);
        return node != nullptr ? checker_.texts(*node, place_ / key) : std::vector<std::string>();
    }
    [[nodiscard]] bool flag(std::string_view key) const {
        const Node* node = get(key, Node::Kind::Boolean);
        return node != nullptr && node->number != 0;
    }

    /// For a key that format 1 left to other programs, which may have put anything there.
    [[nodiscard]] bool isTrue(std::string_view key) const {
        const Node* node = object_.find(key);
        return node != nullptr && node->kind == Node::Kind::Boolean && node->number != 0;
    }

    [[nodiscard]] std::optional<double> numberIfAny(std::string_view key) const {
        const Node* node = object_.find(key);
        return node != nullptr && node->kind == Node::Kind::Number ? std::optional(node->number) : std::nullopt;
    }

    /// The same for a name, which may be text or a number.
    [[nodiscard]] std::string label(std::string_view key) const {
        const Node* node = object_.find(key);
        if (node != nullptr && node->kind == Node::Kind::Number) {
            return fmt::format("{}", node->number);
        }
        return node != nullptr && node->kind == Node::Kind::Text ? node->text : "";
    }

    [[nodiscard]] std::vector<plant::Named<double>> amounts(const std::string& key, bool required) const {
        std::vector<plant::Named<double>> all;
        if (const Node* object = get(key, Node::Kind::Object, required)) {
            for (const Node& child : object->children) {
                if (checker_.expect(child, Node::Kind::Number, place_ / key / child.key)) {
                    all.push_back({child.key, child.number});
                }
            }
        }
        return all;
    }

    template <class Enum>
    [[nodiscard]] std::optional<Enum> word(const std::string& key) const {
        const Node* node = get(key, Node::Kind::Text);
        const auto value = node != nullptr ? plant::enumNamed<Enum>(node->text) : std::nullopt;
        if (node != nullptr && !value) {
            const auto names = plant::enumNames<Enum>();
            checker_.report(*node, place_ / key,
                            fmt::format("must be {}, not {}", plant::listed({names.begin(), names.end()}, "or"),
                                        plant::inQuotes(node->text)));
        }
        return value;
    }

    template <class Row>
    [[nodiscard]] std::vector<Row> list(const std::string& key, Row (*read)(const Fields&),
                                        bool required = false) const {
        std::vector<Row> rows;
        const Node* array = get(key, Node::Kind::Array, required);
        for (std::size_t i = 0; array != nullptr && i < array->children.size(); ++i) {
            if (const plant::Place place{key, i}; checker_.expect(array->children[i], Node::Kind::Object, place)) {
                rows.push_back(read(Fields(checker_, array->children[i], place)));
            }
        }
        return rows;
    }

    /// A member that is an object with this key in it. Any other is another program's own.
    [[nodiscard]] std::optional<Fields> objectWith(const std::string& key, std::string_view mark) const {
        const Node* node = object_.find(key);
        const bool isOurs = node != nullptr && node->kind == Node::Kind::Object && node->find(mark) != nullptr;
        return isOurs ? std::optional(Fields(checker_, *node, place_ / key)) : std::nullopt;
    }

private:
    Checker& checker_;
    const Node& object_;
    plant::Place place_;
};

/// Beside a tank, `order` may be another program's own field, as format 1 allows.
plant::Blend readBlend(const Fields& fields) {
    const bool direct = fields.has("order") && !fields.has("tank");
    fields.refuseSlips({"blender", "grade", direct ? "order" : "tank", "start", "end", "components", "pinned"});
    plant::Blend blend{fields.text("blender"), fields.text("grade"), direct ? "" : fields.text("tank"),
                       fields.number("start"), fields.number("end"), fields.amounts("components", true),
                       fields.flag("pinned")};
    blend.order = direct ? fields.text("order") : "";
    blend.firm = fields.isTrue("firm");
    blend.name = fields.label("name");
    return blend;
}

plant::Blend readBlendOfFormat2(const Fields& fields) {
    if (fields.has("order") && fields.has("tank")) {
        fields.refuse("order", "a run goes into a tank or straight to an order, not both");
    }
    return readBlend(fields);
}

plant::Named<double> readTrade(const Fields& fields) {
    fields.refuseSlips({"trade", "quantity"});
    return {fields.text("trade"), fields.number("quantity")};
}

plant::Delivery readDelivery(const Fields& fields) {
    fields.refuseSlips({"order", "tank", "start", "end", "quantity", "pinned"});
    return {fields.text("order"),      fields.text("tank"),   fields.number("start"), fields.number("end"),
            fields.number("quantity"), fields.flag("pinned"), fields.isTrue("firm")};
}

plant::TracePoint readTracePoint(const Fields& fields) {
    return {fields.number("seconds"), fields.optionalNumber("lower"), fields.optionalNumber("upper")};
}

plant::Iteration readIteration(const Fields& fields) {
    return {fields.text("action", false),   fields.count("partitions"),
            fields.count("binaries"),       fields.optionalNumber("lower"),
            fields.optionalNumber("upper"), fields.optionalNumber("seconds").value_or(0)};
}

plant::Reason readReason(const Fields& fields) {
    plant::Reason reason{fields.text("text"), fields.texts("items")};
    if (const auto cure = fields.objectWith("cure", "path")) {
        reason.change = {{.table = cure->text("table"), .item = cure->text("item"), .path = cure->texts("path")},
                         cure->optionalNumber("from"),
                         cure->optionalNumber("to"),
                         cure->flag("confirmed"),
                         cure->flag("edit")};
    }
    return reason;
}

std::optional<plant::Cost> costOf(const std::vector<plant::Named<double>>& parts) {
    const auto part = [&](const std::string& name, double ifAbsent = plant::blank) {
        const auto* found = plant::findNamed(parts, name);
        return found != nullptr ? found->value : ifAbsent;
    };
    const plant::Cost cost{part("components"), part("runs"),         part("changeovers"), part("deliveries"),
                           part("demurrage"),  part("shortfall", 0), part("trades", 0)};
    return std::isnan(cost.total()) ? std::nullopt : std::optional(cost);
}

} // namespace

plant::Result resultFromNode(const Node& root, const std::string& source, Claims& claims) {
    Checker checker(source);
    const int version = checker.checkFormat(root, resultFormat, false).value_or(1);
    checker.expect(root, Node::Kind::Object, {});
    const Fields fields(checker, root, {});
    fields.refuseSlips({"blends", "deliveries"});
    if (version > 1) {
        fields.refuseSlips({"trades"}, {"trace", "grades"});
    }
    claims = {fields.word<plant::Status>("status"), fields.amounts("cost", false), fields.optionalNumber("gap")};

    plant::Result result{.version = version};
    result.status = claims.status.value_or(plant::Status::Unknown);
    result.stoppedBy = fields.word<plant::StoppedBy>("stopped_by");
    if (const auto stall = fields.objectWith("stall", "ended_solve")) {
        result.stall = plant::Stall{stall->number("since"), stall->flag("ended_solve")};
    }
    result.cost = costOf(claims.cost);
    result.tidyingCost = fields.numberIfAny("tidying_cost");
    result.bound = fields.optionalNumber("bound");
    result.boundScope = fields.word<plant::BoundScope>("bound_scope").value_or(plant::BoundScope::AllSchedules);
    result.seconds = fields.optionalNumber("seconds").value_or(0);
    result.trace = fields.list("trace", readTracePoint);
    result.iterations = fields.list("iterations", readIteration);
    result.schedule = {fields.list("blends", version > 1 ? readBlendOfFormat2 : readBlend, true),
                       fields.list("deliveries", readDelivery, true), fields.list("trades", readTrade)};
    result.schedule.lastRunNumber = plant::runNumberOf(fields.label("last_run_number")).value_or(0);
    result.reasons = fields.list("reasons", readReason);

    result.version = versionNeeded(result);
    if (!checker.messages().empty()) {
        throw InputError(checker.messages());
    }
    return result;
}

} // namespace json

plant::Result resultFromJson(std::string_view text, const std::string& source, Claims& claims) {
    return json::resultFromNode(json::parse(text, source), source, claims);
}

plant::Result resultFromJson(std::string_view text, const std::string& source) {
    Claims unused;
    return resultFromJson(text, source, unused);
}

} // namespace blendwright::io

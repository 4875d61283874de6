#include "io/json/checker.h"

#include "io/error.h"
#include "plant/wording.h"

#include <fmt/core.h>

#include "plant/features.h"
#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace blendwright::io::json {
namespace {

std::string_view nameOfKind(Node::Kind kind) {
    constexpr std::array<std::string_view, 6> names{"null",           "true or false", "a number",
                                                    "text in quotes", "a list in [ ]", "an object in { }"};
    return names.at(static_cast<std::size_t>(kind));
}

std::string describeNode(const Node& node) {
    if (node.kind == Node::Kind::Text) {
        return "the text " + plant::inQuotes(node.text);
    }
    return node.kind == Node::Kind::Number ? "the number " + plant::figure(node.number)
                                           : std::string(nameOfKind(node.kind));
}

} // namespace

std::string faultOfVersion(double version) {
    if (version > plant::newestFormat) {
        return fmt::format("version {} is from a newer Blendwright; this one reads up to version {}", version,
                           plant::newestFormat);
    }
    return version >= 1 && version == std::floor(version)
               ? ""
               : fmt::format("there is no version {}; the newest is {}", version, plant::newestFormat);
}

std::optional<int> Checker::checkFormat(const Node& root, std::string_view format, bool required) const {
    const auto refuse = [&](const Node& node, const plant::Place& place, const std::string& cause) {
        throw InputError(message(node, {place, cause}));
    };
    if (root.kind != Node::Kind::Object) {
        refuse(root, {}, fmt::format("a {} file holds an object in {{ }}, not {}", format, describeNode(root)));
    }
    const Node* given = root.find("format");
    if (given != nullptr && given->text != format && (given->text == scenarioFormat || given->text == resultFormat)) {
        refuse(*given, plant::Place{} / "format",
               format == scenarioFormat ? "this is a result, but a scenario is needed here"
                                        : "this is a scenario, but a result is needed here");
    }
    if (given != nullptr ? given->text != format : required) {
        refuse(given != nullptr ? *given : root, plant::Place{} / "format",
               fmt::format("must be \"{}\", but is {}", format, given != nullptr ? describeNode(*given) : "missing"));
    }
    const Node* version = root.find("version");
    if (version != nullptr ? version->kind != Node::Kind::Number : required) {
        refuse(version != nullptr ? *version : root, plant::Place{} / "version",
               fmt::format("must be a number from 1 to {}, but is {}", plant::newestFormat,
                           version != nullptr ? describeNode(*version) : "missing"));
    }
    if (version == nullptr) {
        return std::nullopt;
    }
    if (const std::string fault = faultOfVersion(version->number); !fault.empty()) {
        refuse(*version, plant::Place{} / "version", fault);
    }
    return static_cast<int>(version->number);
}

bool Checker::expect(const Node& node, Node::Kind kind, const plant::Place& place) {
    if (node.kind != kind) {
        report(node, place, fmt::format("must be {}, not {}", nameOfKind(kind), describeNode(node)));
        return false;
    }
    if (kind == Node::Kind::Object) {
        std::unordered_set<std::string_view> keys;
        for (const Node& child : node.children) {
            if (!keys.insert(child.key).second) {
                report(child, place / child.key, "this key is given twice");
            }
        }
    }
    return true;
}

const Node* Checker::member(const Node& object, std::string_view key, Node::Kind kind, const plant::Place& owner,
                            bool required) {
    const Node* node = object.find(key);
    const plant::Place place = owner / std::string(key);
    if (node == nullptr || node->kind == Node::Kind::Null) {
        if (required && !covers(place)) {
            report(object, place, "this field is missing");
        }
        return nullptr;
    }
    return expect(*node, kind, place) ? node : nullptr;
}

std::vector<std::string> Checker::texts(const Node& array, const plant::Place& place) {
    std::vector<std::string> all;
    for (const Node& item : array.children) {
        if (expect(item, Node::Kind::Text, place)) {
            all.push_back(item.text);
        }
    }
    return all;
}

void Checker::report(const Node& node, const plant::Place& place, const std::string& cause) {
    constexpr std::size_t mostMessages = 1000;
    messages_.push_back(message(node, {place, cause}));
    places_.push_back(place);
    if (messages_.size() >= mostMessages) {
        throw InputError(messages_);
    }
}

bool Checker::covers(const plant::Place& place) const {
    const auto stepsOf = [](const plant::Place& at) {
        std::vector<std::string> steps;
        if (!at.table.empty()) {
            steps.push_back(at.table);
        }
        if (at.row) {
            steps.push_back(std::to_string(*at.row));
        }
        steps.insert(steps.end(), at.path.begin(), at.path.end());
        return steps;
    };
    const auto steps = stepsOf(place);
    return std::ranges::any_of(places_, [&](const plant::Place& reported) {
        if (reported.row && reported.row != place.row) {
            return false;
        }
        const auto prefix = stepsOf(reported);
        return prefix.size() <= steps.size() && std::equal(prefix.begin(), prefix.end(), steps.begin());
    });
}

std::string Checker::message(const Node& node, const plant::Problem& problem) const {
    return fmt::format("{}, line {}: {}", source_, node.line, plant::describe(problem));
}

} // namespace blendwright::io::json

#include "io/json/result_nodes.h"

namespace blendwright::io {

std::string eventToLine(const Event& event) {
    json::Node root(json::Node::Kind::Object);
    root.add("event", std::string_view(event.kind == Event::Kind::Finished ? "finished" : "improved"));
    root.add("result", json::resultToNode(event.result));
    return json::dump(root, json::Spacing::OneLine) + "\n";
}

std::optional<Event> eventFromLine(std::string_view line) {
    if (line.find_first_not_of(" \r\n") == std::string_view::npos) {
        return std::nullopt;
    }
    const std::string source = "the solver's output";
    const json::Node root = json::parse(line, source);
    const json::Node* kind = root.find("event");
    const json::Node* result = root.find("result");
    if (kind == nullptr || result == nullptr || (kind->text != "improved" && kind->text != "finished")) {
        return std::nullopt;
    }
    Claims unused;
    return Event{kind->text == "finished" ? Event::Kind::Finished : Event::Kind::Improved,
                 json::resultFromNode(*result, source, unused)};
}

} // namespace blendwright::io

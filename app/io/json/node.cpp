#include "io/json/node.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace blendwright::io::json {
namespace {

void appendString(std::string& out, std::string_view text) {
    out += '"';
    for (const char c : text) {
        if (c == '"' || c == '\\') {
            out += {'\\', c};
        } else if (c == '\n') {
            out += "\\n";
        } else if (static_cast<unsigned char>(c) < 0x20) {
            out += fmt::format("\\u{:04x}", static_cast<int>(c));
        } else {
            out += c;
        }
    }
    out += '"';
}

void appendScalar(std::string& out, const Node& node) {
    if (node.kind == Node::Kind::Text) {
        appendString(out, node.text);
    } else if (node.kind == Node::Kind::Boolean) {
        out += node.number != 0 ? "true" : "false";
    } else {
        out += node.kind == Node::Kind::Number && std::isfinite(node.number) ? fmt::format("{}", node.number) : "null";
    }
}

bool isContainer(const Node& node) {
    return node.kind == Node::Kind::Array || node.kind == Node::Kind::Object;
}

/// With no indent, all goes on one line.
void appendNode(std::string& out, const Node& node, std::optional<std::size_t> indent) {
    constexpr std::size_t lineWidth = 100;
    if (!isContainer(node)) {
        appendScalar(out, node);
        return;
    }
    if (const std::size_t before = out.size(); indent > 0 && node.children.size() < lineWidth) {
        appendNode(out, node, std::nullopt);
        if (out.size() - before + *indent <= lineWidth || std::ranges::none_of(node.children, isContainer)) {
            return;
        }
        out.resize(before);
    }
    const bool object = node.kind == Node::Kind::Object;
    const std::string newLine = indent ? "\n" + std::string(*indent + 2, ' ') : "";
    out += object ? '{' : '[';
    for (const Node& child : node.children) {
        if (&child != node.children.data()) {
            out += indent ? "," : ", ";
        }
        out += newLine;
        if (object) {
            appendString(out, child.key);
            out += ": ";
        }
        appendNode(out, child, indent ? std::optional(*indent + 2) : std::nullopt);
    }
    out += newLine.substr(0, newLine.size() - 2) + (object ? '}' : ']');
}

} // namespace

Node::Node(const std::vector<std::string>& texts) : kind(Kind::Array) {
    for (const std::string& item : texts) {
        children.emplace_back(item);
    }
}

Node Node::boolean(bool value) {
    Node node(Kind::Boolean);
    node.number = value ? 1 : 0;
    return node;
}

const Node* Node::find(std::string_view step) const {
    if (kind == Kind::Array) {
        std::size_t place = children.size();
        std::from_chars(step.data(), step.data() + step.size(), place);
        return place < children.size() ? &children[place] : nullptr;
    }
    const auto found = std::ranges::find(children, step, &Node::key);
    return found != children.end() ? &*found : nullptr;
}

std::string dump(const Node& node, Spacing spacing) {
    std::string out;
    appendNode(out, node, spacing == Spacing::Readable ? std::optional<std::size_t>(0) : std::nullopt);
    return spacing == Spacing::Readable ? out + "\n" : out;
}

} // namespace blendwright::io::json

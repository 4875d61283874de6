#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace blendwright::io::json {

/// A JSON value that keeps the order of its members, repeated keys and the line that it came from.
struct Node {
    enum class Kind { Null, Boolean, Number, Text, Array, Object };

    Kind kind = Kind::Null;
    int line = 0;
    double number = 0; ///< 1 for true
    std::string text;
    std::string key; ///< under which its parent holds it
    std::vector<Node> children;

    Node() = default;
    explicit Node(Kind what) : kind(what) {}
    explicit Node(double value) : kind(Kind::Number), number(value) {}
    explicit Node(const std::optional<double>& value)
        : kind(value ? Kind::Number : Kind::Null), number(value.value_or(0)) {}
    explicit Node(std::string_view value) : kind(Kind::Text), text(value) {}
    explicit Node(const std::vector<std::string>& texts);
    static Node boolean(bool value);

    /// The member with this key, or an array's element at this place; null if there is none.
    [[nodiscard]] const Node* find(std::string_view step) const;

    /// Adds a member or an element, and returns it.
    template <class Value>
    Node& add(std::string_view name, Value&& value) {
        Node& child = children.emplace_back(std::forward<Value>(value));
        child.key = name;
        return child;
    }
    Node& push(Node value) { return children.emplace_back(std::move(value)); }
};

/// Parses UTF-8. Throws InputError, naming `source` and the line.
Node parse(std::string_view text, const std::string& source);

enum class Spacing {
    Readable, ///< indented, with each short object on one line, and a last line end
    OneLine,  ///< with no line end
};

/// Numbers read back exactly; one that is not finite is written as null.
std::string dump(const Node& node, Spacing spacing = Spacing::Readable);

} // namespace blendwright::io::json

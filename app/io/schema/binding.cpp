#include "io/schema/binding.h"

#include "plant/names.h"

#include <cmath>

namespace blendwright::io::schema::binding {
namespace {

template <class Held>
std::optional<Held> heldIn(const Value& value) {
    const auto* held = std::get_if<Held>(&value);
    return held != nullptr ? std::optional(*held) : std::nullopt;
}

template <class Enum>
Value wordOf(const std::optional<Enum>& member) {
    return member ? Value(std::string(plant::nameOf(*member))) : Value();
}

template <class Enum>
std::optional<Enum> enumOf(const Value& value) {
    return plant::enumNamed<Enum>(heldIn<std::string>(value).value_or(""));
}

} // namespace

Value toValue(double member) {
    return std::isnan(member) ? Value() : Value(member);
}

Value toValue(const std::optional<double>& member) {
    return member ? toValue(*member) : Value();
}

Value toValue(const std::string& member) {
    return member.empty() ? Value() : Value(member);
}

Value toValue(const std::optional<std::string>& member) {
    return member ? Value(*member) : Value();
}

Value toValue(const Names& member) {
    return member.empty() ? Value() : Value(member);
}

Value toValue(const std::optional<Names>& member) {
    return member ? Value(*member) : Value();
}

Value toValue(const std::optional<plant::Basis>& member) {
    return wordOf(member);
}

Value toValue(const std::optional<plant::Rule>& member) {
    return wordOf(member);
}

Value toValue(const std::optional<plant::Side>& member) {
    return wordOf(member);
}

Value toValue(const std::optional<plant::Certify>& member) {
    return wordOf(member);
}

Value toValue(const std::optional<bool>& member) {
    return member ? Value(*member) : Value();
}

void assign(double& member, const Value& value) {
    member = heldIn<double>(value).value_or(plant::blank);
}

void assign(std::optional<double>& member, const Value& value) {
    member = heldIn<double>(value);
}

void assign(std::string& member, const Value& value) {
    member = heldIn<std::string>(value).value_or("");
}

void assign(std::optional<std::string>& member, const Value& value) {
    member = heldIn<std::string>(value);
}

void assign(Names& member, const Value& value) {
    member = heldIn<Names>(value).value_or(Names());
}

void assign(std::optional<Names>& member, const Value& value) {
    member = heldIn<Names>(value);
}

void assign(std::optional<plant::Basis>& member, const Value& value) {
    member = enumOf<plant::Basis>(value);
}

void assign(std::optional<plant::Rule>& member, const Value& value) {
    member = enumOf<plant::Rule>(value);
}

void assign(std::optional<plant::Side>& member, const Value& value) {
    member = enumOf<plant::Side>(value);
}

void assign(std::optional<plant::Certify>& member, const Value& value) {
    member = enumOf<plant::Certify>(value);
}

void assign(std::optional<bool>& member, const Value& value) {
    member = heldIn<bool>(value);
}

RowAccess scenarioItself() {
    RowAccess access;
    access.count = [](const void*) { return std::size_t{1}; };
    access.at = [](const void* owner, std::size_t) { return owner; };
    access.insert = [](void*, std::size_t) {};
    access.erase = [](void*, std::size_t) {};
    access.insertCopy = [](void*, std::size_t, const void*) {};
    return access;
}

RowAccess rt70IfAny() {
    using plant::Scenario;
    RowAccess access;
    access.count = [](const void* owner) -> std::size_t { return static_cast<const Scenario*>(owner)->rt70 ? 1 : 0; };
    access.at = [](const void* owner, std::size_t) -> const void* {
        const auto& rt70 = static_cast<const Scenario*>(owner)->rt70;
        return rt70 ? &*rt70 : nullptr;
    };
    access.insert = [](void* owner, std::size_t) { static_cast<Scenario*>(owner)->rt70 = plant::Rt70{}; };
    access.erase = [](void* owner, std::size_t) { static_cast<Scenario*>(owner)->rt70.reset(); };
    access.insertCopy = [](void* owner, std::size_t, const void* row) {
        static_cast<Scenario*>(owner)->rt70 = *static_cast<const plant::Rt70*>(row);
    };
    return access;
}

} // namespace blendwright::io::schema::binding

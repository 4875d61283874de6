#pragma once

#include "plant/result.h"

#include <span>
#include <string_view>

// The words that files use for each enum.
namespace blendwright::plant {

/// In the order of the enum. There for Basis, Side, Certify, Rule, Status, StoppedBy and BoundScope.
template <class Enum>
std::span<const std::string_view> enumNames();

template <>
std::span<const std::string_view> enumNames<Basis>();
template <>
std::span<const std::string_view> enumNames<Side>();
template <>
std::span<const std::string_view> enumNames<Certify>();
template <>
std::span<const std::string_view> enumNames<Rule>();
template <>
std::span<const std::string_view> enumNames<Status>();
template <>
std::span<const std::string_view> enumNames<StoppedBy>();
template <>
std::span<const std::string_view> enumNames<BoundScope>();

template <class Enum>
std::string_view nameOf(Enum value) {
    return enumNames<Enum>()[static_cast<std::size_t>(value)];
}

template <class Enum>
std::optional<Enum> enumNamed(std::string_view name) {
    const auto names = enumNames<Enum>();
    const auto found = std::ranges::find(names, name);
    return found == names.end() ? std::nullopt : std::optional(static_cast<Enum>(found - names.begin()));
}

/// The parts that a cost has in this version of the files, and then its total, each with its name there.
std::vector<std::pair<std::string_view, double>> costParts(const Cost& cost, int version);

} // namespace blendwright::plant

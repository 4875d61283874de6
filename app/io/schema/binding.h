#pragma once

#include "io/schema/schema.h"

#include <iterator>

// Ties columns and tables to members of the plain structs. Only tables.cpp needs this.
namespace blendwright::io::schema::binding {

Value toValue(double member);
Value toValue(const std::optional<double>& member);
Value toValue(const std::string& member);
Value toValue(const std::optional<std::string>& member);
Value toValue(const Names& member);
Value toValue(const std::optional<Names>& member);
Value toValue(const std::optional<plant::Basis>& member);
Value toValue(const std::optional<plant::Rule>& member);
Value toValue(const std::optional<plant::Side>& member);
Value toValue(const std::optional<plant::Certify>& member);
Value toValue(const std::optional<bool>& member);

// A value of another type than the member's empties it.
void assign(double& member, const Value& value);
void assign(std::optional<double>& member, const Value& value);
void assign(std::string& member, const Value& value);
void assign(std::optional<std::string>& member, const Value& value);
void assign(Names& member, const Value& value);
void assign(std::optional<Names>& member, const Value& value);
void assign(std::optional<plant::Basis>& member, const Value& value);
void assign(std::optional<plant::Rule>& member, const Value& value);
void assign(std::optional<plant::Side>& member, const Value& value);
void assign(std::optional<plant::Certify>& member, const Value& value);
void assign(std::optional<bool>& member, const Value& value);

template <class Class, class Member>
Class classOf(Member Class::*);

/// Binds a column to `row.*First`, or to a member of that.
template <auto First, auto... Rest>
Column field(Column column) {
    using Row = decltype(classOf(First));
    column.read = [](const void* row) { return toValue(((static_cast<const Row*>(row)->*First).*....*Rest)); };
    column.write = [](void* row, const Value& value) { assign(((static_cast<Row*>(row)->*First).*....*Rest), value); };
    return column;
}

template <std::size_t Index>
Column coefficient(Column column) {
    column.read = [](const void* row) { return toValue(static_cast<const plant::Rt70*>(row)->coefficients[Index]); };
    column.write = [](void* row, const Value& value) {
        assign(static_cast<plant::Rt70*>(row)->coefficients[Index], value);
    };
    return column;
}

/// The rows of the vector `owner.*Member`.
template <auto Member>
RowAccess rowsOf() {
    using Owner = decltype(classOf(Member));
    using Row = typename std::remove_reference_t<decltype(Owner{}.*Member)>::value_type;
    RowAccess access;
    access.count = [](const void* owner) { return (static_cast<const Owner*>(owner)->*Member).size(); };
    access.at = [](const void* owner, std::size_t index) -> const void* {
        return &(static_cast<const Owner*>(owner)->*Member)[index];
    };
    access.insertCopy = [](void* owner, std::size_t index, const void* row) {
        auto& rows = static_cast<Owner*>(owner)->*Member;
        rows.insert(rows.begin() + static_cast<std::ptrdiff_t>(index), *static_cast<const Row*>(row));
    };
    access.insert = [](void* owner, std::size_t index) {
        const Row fresh{};
        rowsOf<Member>().insertCopy(owner, index, &fresh);
    };
    access.erase = [](void* owner, std::size_t index) {
        auto& rows = static_cast<Owner*>(owner)->*Member;
        rows.erase(rows.begin() + static_cast<std::ptrdiff_t>(index));
    };
    return access;
}

RowAccess scenarioItself();
RowAccess rt70IfAny();

} // namespace blendwright::io::schema::binding

#pragma once

#include "io/schema/cells.h"

#include <map>

// Keeps the names by which tables refer to each other in step.
namespace blendwright::io::schema {

/// The cells that refer to a named row.
std::vector<Cell> usesOf(const plant::Scenario& scenario, const Row& row);

/// Replaces names of rows of `target` wherever they are referred to, all at once, so that two names can be swapped.
void renameReferences(plant::Scenario& scenario, TableId target, const std::map<std::string, std::string>& newNames);

/// Gives a row of a named table a new name, here and in every reference.
void rename(plant::Scenario& scenario, const Row& row, const std::string& name);

/// What becomes of a use when the row that it refers to is deleted.
enum class Fate {
    RowGoes,      ///< a spec, a recipe limit and the like mean nothing without it
    NameGoes,     ///< it is taken out of a list, or out of an optional cell
    NeedsAnother, ///< the cell must be filled, so it stays, as a problem for the user to settle
};
Fate fateOf(const Cell& use);

/// Removes a row, and deals with each of its uses as `fateOf` says.
void eraseWithUses(plant::Scenario& scenario, const Row& row);

/// `wanted` if no name in `taken` is that; else the same with the next free number at its end.
std::string freeName(const Names& taken, const std::string& wanted);
/// The same for a name whose digits mean something, such as a time or a price: "(2)" or the like goes after it.
std::string distinctName(const Names& taken, const std::string& wanted);

} // namespace blendwright::io::schema

#pragma once

#include "io/import.h"

// A scenario's list of source files, and the imports that its entries stand for.
namespace blendwright::studies {

/// The entry that repeats this import of a file. What was worked out is left to be worked out again, but for the
/// choice among several sheets. Throws InputError if the source is not a file that can be read another day.
plant::SourceFile sourceFileOf(const io::ImportSource& source, io::schema::TableId table,
                               const io::ImportOptions& options, const io::ImportPreview& preview);

/// These throw InputError for an entry that was written wrongly by hand.
const io::schema::Table& tableOf(const plant::SourceFile& source);
io::ImportOptions importOptionsOf(const plant::SourceFile& source);

/// Adds it to the list, or puts it in the place of the entry that it outdates: the one for the same file, sheet and
/// table, or else another that replaces the same table.
void remember(std::vector<plant::SourceFile>& sources, plant::SourceFile source);

/// Points an entry at another file. The others of its old file follow, and so do missing ones of its old folder that
/// are found in the new one.
void relocate(std::vector<plant::SourceFile>& sources, std::size_t place, const io::Path& file);

/// What it is read with, beside its mode: `sheet "Lab", decimal comma, Menge=quantity`. Often empty.
std::string describeReading(const plant::SourceFile& source);

} // namespace blendwright::studies

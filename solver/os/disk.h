#pragma once

#include <cstdio>
#include <filesystem>
#include <string_view>

// What std::filesystem lacks. Each call leaves the cause of a failure in errno.
namespace blendwright::os {

bool isWritable(const std::filesystem::path& file);
/// Returns once all that was written is on the disk itself.
bool flushToDisk(std::FILE* stream);
/// The same for the names in a folder, where its file system can: a rename is not lasting until then.
void flushNames(const std::filesystem::path& folder);
/// Gives a new file the owner, group, mode, access lists and other extended attributes of `model`.
/// False if it cannot have them all; only an administrator may give a file away.
bool copyAccess(const std::filesystem::path& model, const std::filesystem::path& file);

enum class Overwritten { Wholly, NotAtAll, Partly };
/// Changes the content of the file itself. It takes the room first, so that a full disk leaves the old content.
Overwritten overwrite(const std::filesystem::path& file, std::string_view bytes);

/// Whether this very name, such as /dev/fd/1, stands for a file that a process has open.
bool namesOpenFile(const std::filesystem::path& name);
/// Writes to a pipe, a device or an open file, after what has been written there already.
bool writeToStream(const std::filesystem::path& name, std::string_view bytes);

/// Makes a folder that only this user can enter, named `prefix` and a random ending. Empty on failure.
std::filesystem::path makePrivateFolder(const std::filesystem::path& prefix);

} // namespace blendwright::os

#include "os/disk.h"

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cstdlib>
#include <map>
#include <optional>

#include <fcntl.h>
#include <linux/limits.h>
#include <linux/magic.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <sys/xattr.h>
#include <unistd.h>

namespace blendwright::os {
namespace {

namespace fs = std::filesystem;

/// Closes a file descriptor without touching errno.
struct OpenFile {
    explicit OpenFile(int opened) : handle(opened) {}
    OpenFile(const OpenFile&) = delete;
    OpenFile& operator=(const OpenFile&) = delete;
    ~OpenFile() {
        if (handle >= 0) {
            const int cause = errno;
            close(handle);
            errno = cause;
        }
    }

    int handle;
};

bool writeEveryByte(int handle, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = write(handle, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) {
            return false;
        }
        bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
    }
    return true;
}

using Attributes = std::map<std::string, std::string>;

/// Access lists are among them. Nothing if they cannot all be read.
std::optional<Attributes> extendedAttributes(const fs::path& file) {
    std::string names(XATTR_LIST_MAX, '\0');
    const ssize_t length = listxattr(file.c_str(), names.data(), names.size());
    if (length < 0) {
        return errno == ENOTSUP ? std::optional(Attributes()) : std::nullopt;
    }
    Attributes attributes;
    std::string value(XATTR_SIZE_MAX, '\0');
    for (std::size_t at = 0; at < static_cast<std::size_t>(length); at = names.find('\0', at) + 1) {
        const ssize_t size = getxattr(file.c_str(), &names[at], value.data(), value.size());
        if (size < 0) {
            return std::nullopt;
        }
        attributes.emplace(&names[at], value.substr(0, static_cast<std::size_t>(size)));
    }
    return attributes;
}

bool copyExtendedAttributes(const fs::path& model, const fs::path& file) {
    const std::optional<Attributes> wanted = extendedAttributes(model);
    const std::optional<Attributes> inherited = extendedAttributes(file);
    if (!wanted || !inherited) {
        return false;
    }
    const auto dropUnwanted = [&](const auto& attribute) {
        return wanted->contains(attribute.first) || removexattr(file.c_str(), attribute.first.c_str()) == 0;
    };
    const auto set = [&](const auto& attribute) {
        const auto& [name, value] = attribute;
        return (inherited->contains(name) && inherited->at(name) == value) ||
               setxattr(file.c_str(), name.c_str(), value.data(), value.size(), 0) == 0;
    };
    return std::ranges::all_of(*inherited, dropUnwanted) && std::ranges::all_of(*wanted, set);
}

fs::path realFolderOf(const fs::path& name) {
    std::error_code ignored;
    return fs::canonical(fs::absolute(name, ignored).parent_path(), ignored);
}

/// The descriptor of this process that a name such as /dev/fd/1 stands for.
std::optional<int> ownDescriptor(const fs::path& name) {
    std::error_code ignored;
    const fs::path folder = realFolderOf(name);
    const auto isOurs = [&](const char* own) { return !folder.empty() && folder == fs::canonical(own, ignored); };
    const std::string digits = name.filename().string();
    int number = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    const bool isNumber = error == std::errc() && *end == '\0';
    return isNumber && (isOurs("/proc/self/fd") || isOurs("/proc/thread-self/fd")) ? std::optional(number)
                                                                                   : std::nullopt;
}

} // namespace

bool isWritable(const std::filesystem::path& file) {
    return access(file.c_str(), W_OK) == 0;
}

bool flushToDisk(std::FILE* stream) {
    return std::fflush(stream) == 0 && fsync(fileno(stream)) == 0;
}

void flushNames(const std::filesystem::path& folder) {
    if (const OpenFile names(open(folder.empty() ? "." : folder.c_str(), O_RDONLY | O_CLOEXEC)); names.handle >= 0) {
        fsync(names.handle);
    }
}

bool copyAccess(const std::filesystem::path& model, const std::filesystem::path& file) {
    struct stat wanted = {};
    struct stat got = {};
    // The last look is for shared disks that accept such changes and ignore them.
    return stat(model.c_str(), &wanted) == 0 && chown(file.c_str(), wanted.st_uid, wanted.st_gid) == 0 &&
           copyExtendedAttributes(model, file) && chmod(file.c_str(), wanted.st_mode & ALLPERMS) == 0 &&
           stat(file.c_str(), &got) == 0 && got.st_uid == wanted.st_uid && got.st_gid == wanted.st_gid &&
           got.st_mode == wanted.st_mode;
}

Overwritten overwrite(const std::filesystem::path& file, std::string_view bytes) {
    const OpenFile target(open(file.c_str(), O_WRONLY | O_CLOEXEC));
    const off_t oldSize = target.handle < 0 ? -1 : lseek(target.handle, 0, SEEK_END);
    if (oldSize < 0) {
        return Overwritten::NotAtAll;
    }
    const std::size_t overlap = std::min(bytes.size(), static_cast<std::size_t>(oldSize));
    if (!writeEveryByte(target.handle, bytes.substr(overlap)) || fsync(target.handle) != 0) {
        return ftruncate(target.handle, oldSize) == 0 ? Overwritten::NotAtAll : Overwritten::Partly;
    }
    const bool whole = lseek(target.handle, 0, SEEK_SET) == 0 &&
                       writeEveryByte(target.handle, bytes.substr(0, overlap)) &&
                       ftruncate(target.handle, std::ssize(bytes)) == 0 && fsync(target.handle) == 0;
    return whole ? Overwritten::Wholly : Overwritten::Partly;
}

bool namesOpenFile(const std::filesystem::path& name) {
    std::error_code ignored;
    const fs::path folder = realFolderOf(name);
    struct statfs disk = {};
    return folder.filename() == "fd" && statfs(folder.c_str(), &disk) == 0 && disk.f_type == PROC_SUPER_MAGIC &&
           fs::is_symlink(name, ignored);
}

bool writeToStream(const std::filesystem::path& name, std::string_view bytes) {
    // Opened anew, a log would have a position of its own, and what is printed next would land on these bytes.
    if (const std::optional<int> own = ownDescriptor(name)) {
        static_cast<void>(std::fflush(stdout));
        return writeEveryByte(*own, bytes);
    }
    const OpenFile stream(open(name.c_str(), O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC));
    return stream.handle >= 0 && writeEveryByte(stream.handle, bytes);
}

std::filesystem::path makePrivateFolder(const std::filesystem::path& prefix) {
    std::string name = prefix.string() + "XXXXXX";
    return mkdtemp(name.data()) == nullptr ? "" : name;
}

} // namespace blendwright::os

#include "os/process_lock.h"

#include <cerrno>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

namespace blendwright::os {
namespace {

/// NFS locks only a file that is open for writing; a colleague's file may open only for reading.
int openForLocking(const std::filesystem::path& file) {
    const int descriptor = open(file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    return descriptor >= 0 ? descriptor : open(file.c_str(), O_RDONLY | O_CLOEXEC);
}

} // namespace

ProcessLock::ProcessLock(const std::filesystem::path& file)
    : descriptor_(openForLocking(file)),
      heldByAnother_(flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {}

ProcessLock::~ProcessLock() {
    if (descriptor_ >= 0) {
        close(descriptor_);
    }
}

} // namespace blendwright::os

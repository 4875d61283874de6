#pragma once

#include <filesystem>

namespace blendwright::os {

/// A lock on a file that the system lets go when the process ends, however it ends, so that it is never stale.
class ProcessLock {
public:
    /// Makes the file if need be, and does not wait.
    explicit ProcessLock(const std::filesystem::path& file);
    ProcessLock(const ProcessLock&) = delete;
    ProcessLock& operator=(const ProcessLock&) = delete;
    ~ProcessLock();

    /// False also where the file system has no locks.
    [[nodiscard]] bool isHeldByAnother() const { return heldByAnother_; }

private:
    int descriptor_;
    bool heldByAnother_;
};

} // namespace blendwright::os

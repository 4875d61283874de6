#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace blendwright::os {

/// Another program, started with no shell in between.
class Child {
public:
    /// The first argument is the program, looked for on the PATH. Its standard error goes to `log`.
    /// Throws std::system_error if it cannot start.
    Child(const std::vector<std::string>& arguments, const std::filesystem::path& log,
          const std::filesystem::path& output = "/dev/null");
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    /// Asks it to stop if it still runs, and waits for it.
    ~Child();

    /// Absent while it runs; 128 and the signal's number if one ended it.
    std::optional<int> exitCode();
    void askToStop() const;
    void kill() const;
    void wait();

private:
    void reap(int flags);

    int id_ = 0;
    std::optional<int> exitCode_;
};

} // namespace blendwright::os

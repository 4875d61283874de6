#include "os/child.h"

#include <cerrno>
#include <csignal>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace blendwright::os {

Child::Child(const std::vector<std::string>& arguments, const std::filesystem::path& log,
             const std::filesystem::path& output) {
    std::vector<std::string> copies = arguments;
    std::vector<char*> pointers;
    for (std::string& argument : copies) {
        pointers.push_back(argument.data());
    }
    pointers.push_back(nullptr);
    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_addopen(&streams, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&streams, STDOUT_FILENO, output.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0666);
    posix_spawn_file_actions_addopen(&streams, STDERR_FILENO, log.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0666);
    const int error = posix_spawnp(&id_, pointers[0], &streams, nullptr, pointers.data(), environ);
    posix_spawn_file_actions_destroy(&streams);
    if (error != 0) {
        throw std::system_error(error, std::generic_category(), "cannot start " + arguments[0]);
    }
}

Child::~Child() {
    askToStop();
    wait();
}

std::optional<int> Child::exitCode() {
    reap(WNOHANG);
    return exitCode_;
}

void Child::askToStop() const {
    if (!exitCode_) {
        ::kill(id_, SIGTERM);
    }
}

void Child::kill() const {
    if (!exitCode_) {
        ::kill(id_, SIGKILL);
    }
}

void Child::wait() {
    while (!exitCode_) {
        reap(0);
    }
}

void Child::reap(int flags) {
    int status = 0;
    const pid_t ended = exitCode_ ? 0 : waitpid(id_, &status, flags);
    if (ended > 0 || (ended < 0 && errno != EINTR)) {
        exitCode_ = WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
    }
}

} // namespace blendwright::os

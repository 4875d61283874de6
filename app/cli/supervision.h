#pragma once

#include "cli/process.h"
#include "os/process.h"

#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>

namespace blendwright::cli {

/// What is left of a whole command's time limit for its solver.
inline double secondsForSolver(double timeLimit) {
    constexpr double writingSeconds = 0.05;
    return std::max(0.0, timeLimit - secondsRunning() - std::min(writingSeconds, timeLimit / 10));
}

/// Runs a solver on a thread of its own, and comes back on time with its latest result even if it hangs or aborts.
template <class Result>
class Supervision {
public:
    using Post = std::function<void(const Result&)>;

    /// `solve` posts each improvement and returns the last. It must own all that it uses, since it may be left behind.
    explicit Supervision(std::function<Result(const Post&)> solve) {
        os::parkThreadsThatAbort();
        thread_ = std::thread([mailbox = mailbox_, work = std::move(solve)] { mailbox->fill(work); });
    }
    Supervision(const Supervision&) = delete;
    Supervision& operator=(const Supervision&) = delete;
    ~Supervision() {
        if (finished_) {
            thread_.join();
        } else {
            stop_ = true;
            thread_.detach();
            abandonThreads();
        }
    }

    /// Waits for the end, or until a little after the command's time limit or a signal. It calls `watch` several
    /// times a second, and says whether the result is new. After a signal the solver has `secondsToFinish` on top.
    Result await(double timeLimit, const std::function<void(const Result&, bool isNew)>& watch,
                 double secondsToFinish = 0) {
        constexpr double graceSeconds = 0.7;
        Result best;
        for (double deadline = timeLimit + graceSeconds; !finished_ && fault_.empty() && secondsRunning() < deadline;) {
            std::optional<Result> news = collect();
            const bool isNew = news.has_value();
            if (news) {
                best = std::move(*news);
            }
            watch(best, isNew);
            deadline = stop_ ? std::min(deadline, secondsRunning() + secondsToFinish + graceSeconds) : deadline;
        }
        return best;
    }

    /// What went wrong inside the solver, if anything did.
    [[nodiscard]] const std::string& fault() const { return fault_; }

private:
    /// Only the latest result is kept, so a slow reader never holds the solver up.
    struct Mailbox {
        std::mutex mutex;
        std::condition_variable changed;
        std::optional<Result> latest;
        bool finished = false;
        std::string fault;

        void fill(const std::function<Result(const Post&)>& solve) {
            const Post post = [this](const Result& result) {
                const std::lock_guard lock(mutex);
                latest = result;
                changed.notify_one();
            };
            std::string cause;
            try {
                post(solve(post));
            } catch (const std::exception& error) {
                cause = describeFault(error);
            }
            const std::lock_guard lock(mutex);
            fault = cause;
            finished = true;
            changed.notify_one();
        }
    };

    std::optional<Result> collect() {
        std::unique_lock lock(mailbox_->mutex);
        mailbox_->changed.wait_for(lock, std::chrono::milliseconds(50),
                                   [this] { return mailbox_->latest || mailbox_->finished; });
        finished_ = mailbox_->finished;
        fault_ = os::hasThreadAborted() ? "one of its own checks failed" : mailbox_->fault;
        return std::exchange(mailbox_->latest, std::nullopt);
    }

    std::atomic<bool>& stop_ = os::stopOnSignals();
    std::shared_ptr<Mailbox> mailbox_ = std::make_shared<Mailbox>();
    bool finished_ = false;
    std::string fault_;
    std::thread thread_;
};

} // namespace blendwright::cli

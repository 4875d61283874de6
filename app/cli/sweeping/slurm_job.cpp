#include "cli/sweeping/slurm_job.h"

#include "cli/process.h"
#include "cli/sweeping/run_folder.h"
#include "io/text/unicode.h"

#include <fmt/core.h>

#include <cstdlib>
#include <sstream>
#include <thread>

namespace blendwright::cli {
namespace {

constexpr double answerSeconds = 10;
constexpr double secondsBetweenQuestions = 5;

bool isSetByUser(const char* variable) {
    const char* value = std::getenv(variable); // NOLINT(concurrency-mt-unsafe): nothing changes the environment
    return value != nullptr && *value != '\0';
}

/// In sbatch's patterns a percent sign is doubled, and a backslash turns every placeholder off.
std::string messagesPattern(const io::Path& folder) {
    std::string pattern;
    for (const char c : folder.string()) {
        pattern += c == '%' ? "%%" : std::string(1, c);
    }
    return pattern.find('\\') == std::string::npos ? pattern + "/task-%a.txt" : "/dev/null";
}

std::vector<std::string> submitCommand(const SlurmJob::Request& request) {
    std::vector<std::string> command{"sbatch", "--wait", "--parsable"};
    // A flag would override its variable. Cores for each GPU cannot be asked for together with cores for each task.
    for (const auto& [variable, flag] :
         {std::pair{"SBATCH_JOB_NAME", "--job-name=" + request.folder.filename().string()},
          {"SBATCH_ARRAY_INX", fmt::format("--array=0-{}", request.tasks - 1)},
          {"SBATCH_CPUS_PER_GPU", fmt::format("--cpus-per-task={}", request.cores)},
          {"SBATCH_TIMELIMIT", fmt::format("--time={:.0f}", request.minutes)},
          {"SBATCH_OUTPUT", "--output=" + messagesPattern(request.folder)}}) {
        if (!isSetByUser(variable)) {
            command.push_back(flag);
        }
    }
    command.push_back(request.script);
    return command;
}

std::string onOneLine(const std::string& text) {
    std::string joined;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        joined += line.empty() || joined.empty() ? line : "; " + line;
    }
    return joined;
}

template <class Condition>
bool awaitSlurm(Condition isMet) {
    for (const double end = secondsRunning() + answerSeconds; !isMet();) {
        if (secondsRunning() > end) {
            return false;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    return true;
}

} // namespace

SlurmJob::SlurmJob(Request request) : request_(std::move(request)) {
    try {
        sbatch_.emplace(submitCommand(request_), request_.log, request_.folder / "sbatch.txt");
    } catch (const std::system_error& error) {
        throw UsageError(fmt::format("--slurm needs Slurm's sbatch on the PATH ({})", error.what()));
    }
}

const std::string& SlurmJob::id() {
    // "17" or "17;cluster"; a site's wrapper may add lines of its own, or keep the usual sentence.
    constexpr std::string_view sentence = "Submitted batch job ";
    std::istringstream lines(id_.empty() ? contentIfAny(request_.folder / "sbatch.txt") : "");
    for (std::string line; id_.empty() && std::getline(lines, line) && !lines.eof();) {
        const bool inSentence = line.starts_with(sentence);
        line.erase(0, inSentence ? sentence.size() : 0);
        const std::size_t end = std::min(line.find_first_not_of("0123456789"), line.size());
        if (end > 0 && (end == line.size() || line[end] == ';' || inSentence)) {
            id_ = line.substr(0, end);
            if (end < line.size()) {
                cluster_ = {"--clusters=" + line.substr(line.find_last_of("; ") + 1)};
            }
        }
    }
    return id_;
}

bool SlurmJob::isActive() {
    const std::optional<int> code = sbatch_->exitCode();
    if (!code) {
        return true;
    }
    // A job outlives an sbatch that is killed or loses touch with the controller.
    if (!id().empty() && secondsRunning() >= nextQuestionAt_) {
        std::vector<std::string> command{"squeue", "--noheader", "--format=%i", "--jobs=" + id_};
        command.insert(command.end(), cluster_.begin(), cluster_.end());
        const Answer answer = ask(command);
        const bool answered = answer.succeeded || answer.complaint.find("Invalid job id") != std::string::npos;
        listed_ = answer.output.find(id_) != std::string::npos;
        inDoubt_ = !answered && *code != 0;
        nextQuestionAt_ = secondsRunning() + secondsBetweenQuestions;
    }
    return listed_;
}

std::string SlurmJob::refusal() {
    const int code = sbatch_->exitCode().value_or(0);
    if (code == 0 || !id().empty()) {
        return "";
    }
    const std::string complaint = onOneLine(contentIfAny(request_.log));
    return complaint.empty() ? fmt::format("sbatch ended with code {}", code) : complaint;
}

std::string SlurmJob::lastMessageOf(std::size_t task) const {
    const std::string text(io::trimmed(contentIfAny(request_.folder / fmt::format("task-{}.txt", task))));
    return text.substr(text.rfind('\n') + 1);
}

std::string SlurmJob::cancel() {
    awaitSlurm([this] { return sbatch_->exitCode() || !id().empty(); });
    if (id().empty() && isSetByUser("SBATCH_JOB_NAME")) {
        return "sbatch gave no job id"; // and the user's other jobs may have the same name
    }
    std::vector<std::string> command{"scancel"};
    command.insert(command.end(), cluster_.begin(), cluster_.end());
    command.push_back(id_.empty() ? "--name=" + request_.folder.filename().string() : id_);
    const Answer answer = ask(command);
    return answer.succeeded ? "" : answer.complaint;
}

SlurmJob::Answer SlurmJob::ask(const std::vector<std::string>& command) const {
    const io::Path output = request_.folder / "answer.txt";
    const io::Path errors = request_.folder / "complaint.txt";
    try {
        os::Child child(command, errors, output);
        if (!awaitSlurm([&] { return child.exitCode().has_value(); })) {
            child.kill();
            return {.complaint = fmt::format("{} did not answer in {} s", command[0], answerSeconds)};
        }
        const int code = child.exitCode().value_or(0);
        const std::string complaint = onOneLine(contentIfAny(errors));
        // scancel may report an error and still end with 0.
        return {code == 0 && complaint.find("error:") == std::string::npos, contentIfAny(output),
                complaint.empty() ? fmt::format("{} ended with code {}", command[0], code) : complaint};
    } catch (const std::system_error& error) {
        return {.complaint = error.what()};
    }
}

} // namespace blendwright::cli

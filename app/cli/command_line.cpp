#include "cli/command_line.h"

#include "cli/commands/all.h"
#include "cli/console.h"
#include "cli/process.h"
#include "io/error.h"
#include "plant/wording.h"
#include "scheduling/common/coverage.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <fmt/core.h>

#include <charconv>

namespace blendwright::cli {
namespace {

constexpr const char* programName = "blendwright-cli";

constexpr const char* exitCodes =
    "\nExit codes: 0 done, 1 violations found, 2 bad input or usage, 3 proved infeasible,\n"
    "4 nothing found within the limits, 5 could not write or an internal fault.";

template <class Number>
Number parseNumber(const Option& option, const std::string& text) {
    Number value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    const auto size = static_cast<double>(value);
    if (error == std::errc() && end == text.data() + text.size() && size >= option.least && size <= option.most) {
        return value;
    }
    const std::string range = option.most < std::numeric_limits<double>::max()
                                  ? fmt::format("from {} to {}", option.least, option.most)
                                  : fmt::format("of {} or more", option.least);
    throw UsageError(fmt::format("{} needs a {}number {}, not {}", option.names,
                                 std::is_integral_v<Number> ? "whole " : "", range, plant::inQuotes(text)));
}

void assignOption(const Option& option, const std::string& text) {
    if (!option.choices.empty() && std::ranges::find(option.choices, text) == option.choices.end()) {
        throw UsageError(fmt::format("{} must be {}, not {}", option.names, plant::listed(option.choices, "or"),
                                     plant::inQuotes(text)));
    }
    if (text.empty()) {
        throw UsageError(fmt::format("{} is given, but is empty", option.names));
    }
    std::visit(
        [&]<class Value>(Value* target) {
            if constexpr (std::is_same_v<Value, std::string>) {
                *target = text;
            } else if constexpr (std::is_same_v<Value, std::vector<std::string>>) {
                target->push_back(text);
            } else if constexpr (std::is_same_v<Value, std::optional<double>>) {
                *target = parseNumber<double>(option, text);
            } else if constexpr (!std::is_same_v<Value, bool>) {
                *target = parseNumber<Value>(option, text);
            }
        },
        option.target);
}

std::string examplesText(const std::vector<std::string>& examples) {
    std::string text = "Examples:\n";
    for (const std::string& example : examples) {
        text += fmt::format("  {} {}\n", programName, example);
    }
    return text + exitCodes;
}

void addCommand(CLI::App& program, Command& command) {
    const Description description = command.description();
    CLI::App* parser = program.add_subcommand(description.name, description.summary);
    parser->footer(examplesText(description.examples))->group("Commands");
    for (const Option& option : command.options()) {
        if (auto* const* flag = std::get_if<bool*>(&option.target)) {
            parser->add_flag(option.names, **flag, option.help);
            continue;
        }
        const auto take = [option](const CLI::results_t& given) {
            for (const std::string& text : given) {
                assignOption(option, text);
            }
            return true;
        };
        parser->add_option(option.names, CLI::callback_t(take), option.help)
            ->type_name(option.value)
            ->required(option.required)
            ->multi_option_policy(option.names.starts_with('-') ? CLI::MultiOptionPolicy::TakeAll
                                                                : CLI::MultiOptionPolicy::Throw);
    }
}

/// Names the first argument that nothing took.
void refuseExtras(const CLI::App& parser, bool isCommand) {
    const std::vector<std::string> extras = parser.remaining();
    const auto extra = std::ranges::find_if(extras, [](const std::string& text) { return text != "--"; });
    if (extra == extras.end()) {
        return;
    }
    std::vector<std::string> known;
    if (extra->starts_with('-')) {
        for (const CLI::Option* option : parser.get_options()) {
            known.push_back(option->get_name());
        }
        throw UsageError(fmt::format("unknown option {}{}", *extra, plant::suggestion(*extra, known)));
    }
    if (isCommand) {
        throw UsageError(fmt::format("one argument too many: {}", plant::inQuotes(*extra)));
    }
    for (const CLI::App* command : parser.get_subcommands({})) {
        known.push_back(command->get_name());
    }
    throw UsageError(fmt::format("unknown command {}{}", plant::inQuotes(*extra),
                                 plant::closestName(*extra, known) ? plant::suggestion(*extra, known)
                                                                   : "; the commands are " + plant::listed(known)));
}

Exit dispatch(std::vector<std::string> arguments, std::string& helpTopic) {
    CLI::App program("Schedules gasoline blending, and proves how near the least cost the schedule is.", programName);
    program.set_version_flag("--version", fmt::format("{} {}", programName, BLENDWRIGHT_VERSION));
    program.allow_extras()->require_subcommand(0, 1);
    program.get_formatter()->label("SUBCOMMAND", "COMMAND");
    std::vector<std::unique_ptr<Command>> commands;
    std::vector<std::string> examples;
    for (const auto make : commandMakers) {
        addCommand(program, *commands.emplace_back(make()));
        examples.push_back(commands.back()->description().examples.front());
        if (!arguments.empty() && arguments.front() == commands.back()->description().name) {
            helpTopic = arguments.front() + " ";
        }
    }
    program.footer(examplesText(examples));
    try {
        std::ranges::reverse(arguments); // as CLI11 takes them
        program.parse(arguments);
    } catch (const CLI::Success& request) {
        program.exit(request);
        return Exit::Done;
    } catch (const CLI::ParseError& error) {
        throw UsageError(error.what());
    }
    refuseExtras(program, false);
    for (const auto& command : commands) {
        if (const CLI::App* parser = program.get_subcommand(command->description().name); parser->parsed()) {
            refuseExtras(*parser, true);
            return command->run();
        }
    }
    printError(program.help());
    return Exit::BadInput;
}

} // namespace

Exit runCommandLine(std::vector<std::string> arguments) {
    beginProcess();
    std::string helpTopic;
    Exit code = Exit::Fault;
    try {
        code = dispatch(std::move(arguments), helpTopic);
    } catch (const UsageError& error) {
        complain("error", error.what());
        printError(fmt::format("See {} {}--help\n", programName, helpTopic));
        code = Exit::BadInput;
    } catch (const io::InputError& error) {
        complain("error", error.what());
        code = Exit::BadInput;
    } catch (const scheduling::NotCovered& error) {
        complain("error", error.what());
        code = Exit::BadInput;
    } catch (const io::OutputError& error) {
        complain("error", error.what());
    } catch (const std::exception& error) {
        complain("internal fault", describeFault(error));
    }
    return endProcess(code);
}

} // namespace blendwright::cli

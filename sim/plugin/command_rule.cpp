#include "sim/formats/text/words.hpp"
#include "sim/model/printable.hpp"
#include "sim/plugin/answer.hpp"
#include "sim/plugin/conversation.hpp"
#include "sim/plugin/protocol.hpp"
#include "sim/plugin/rule.hpp"

namespace bidwidth {
namespace {

std::string indented_tail(const std::string& errors) {
    constexpr std::size_t most_lines = 15;
    if (trimmed(errors).empty()) return "Its standard error is empty.";
    const Words lines = split(trimmed(errors), '\n');
    std::string text = "The end of its standard error:";
    for (const std::string_view line : std::span{lines}.last(std::min(most_lines, lines.size())))
        text.append("\n    ").append(line);
    return text;
}

class CommandRule final : public Rule {
public:
    CommandRule(std::string command, const Settings& settings, Parameters parameters)
        : command_{std::move(command)}, settings_{settings}, parameters_{std::move(parameters)} {}

    Sale answer(const Round& round, bool is_trial) override {
        std::string lines;
        if (!conversation_) {
            conversation_.emplace(command_);
            lines =
                protocol_.emplace(*round.topology).start_line(round, settings_.seed, parameters_);
        }
        lines += protocol_->auction_line(round, is_trial);
        return read_answer(conversation_->ask(lines, settings_.deadline()), round);
    }

    /// One answer too many means that each auction got the answer to the line before it.
    void finish() override {
        if (!conversation_) return;
        const std::string rest = conversation_->hang_up();
        for (const std::string_view line : split(rest, '\n')) {
            if (trimmed(line).starts_with('{') &&
                line.find("\"winners\"") != std::string_view::npos)
                throw PluginFault{
                    "extra_answer",
                    "it gave more answers than there were auctions; the extra line is "
                    "{}. Answer only `auction` messages, and not `start`",
                    in_quotes(line)};
        }
    }

    std::string evidence() override { return '\n' + indented_tail(conversation_->error_tail()); }

private:
    std::string command_;
    Settings settings_;
    Parameters parameters_;
    std::optional<Protocol> protocol_;
    std::optional<Conversation> conversation_;
};

} // namespace

std::unique_ptr<Rule> command_rule(const std::string& command, const Settings& settings,
                                   const Parameters& parameters) {
    return std::make_unique<CommandRule>(command, settings, parameters);
}

} // namespace bidwidth

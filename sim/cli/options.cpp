#include "sim/cli/command.hpp"
#include "sim/formats/text/text_layout.hpp"

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/value_semantic.hpp>

namespace bidwidth {
namespace {

namespace po = boost::program_options;

std::vector<Option> with_help(std::vector<Option> options) {
    options.push_back({"help,h", Option::Takes::nothing, "", "show this help"});
    return options;
}

std::vector<po::option> tokenize(const std::vector<Option>& options, const Arguments& arguments,
                                 const Location& command) {
    po::options_description description;
    std::vector<std::string> spellings;
    for (const Option& option : options) {
        spellings.push_back("--" + option.long_name());
        if (option.takes == Option::Takes::nothing) {
            description.add_options()(option.name.c_str(), "");
        } else if (option.takes == Option::Takes::several_values) {
            description.add_options()(option.name.c_str(), po::value<Arguments>()->multitoken(),
                                      "");
        } else {
            description.add_options()(option.name.c_str(), po::value<std::string>(), "");
        }
    }
    try {
        // No abbreviations: a later option would make one ambiguous, and break a user's script.
        constexpr int style =
            po::command_line_style::default_style ^ po::command_line_style::allow_guessing;
        return po::command_line_parser{arguments}.options(description).style(style).run().options;
    } catch (const po::unknown_option& error) {
        const std::string name = error.get_option_name();
        throw InputError{command, "unknown_option", "unknown option {}{}", in_quotes(name),
                         suggestion(name, {spellings.begin(), spellings.end()})};
    } catch (const po::error& error) {
        throw InputError{command, "usage", "{}; see --help", error.what()};
    }
}

} // namespace

std::string Option::usage() const {
    return fmt::format("{:3} --{} {}", long_name() != name ? fmt::format("-{},", name.back()) : "",
                       long_name(), value_name);
}

Options::Options(const Syntax& syntax, const Arguments& arguments) {
    const Location command = Location::of_option("bidwidth " + syntax.command);
    const std::vector<Option> options = with_help(syntax.options);
    for (const po::option& token : tokenize(options, arguments, command)) {
        const std::string value = token.value.empty() ? "" : token.value.front();
        if (token.position_key >= 0) {
            if ((token.position_key > 0 && !syntax.operand.ends_with("...")) ||
                syntax.operand.empty()) {
                throw InputError{command, "stray_argument", "unexpected {}; see --help",
                                 in_quotes(value)};
            }
            operands_.push_back(value);
            continue;
        }
        const Option& option = *std::ranges::find(options, token.string_key, &Option::long_name);
        if (option.takes == Option::Takes::one_value && has(token.string_key)) {
            throw InputError{command, "given_twice", "--{} is given twice", token.string_key};
        }
        if (option.value_name != "OPTION" && value.starts_with("--")) {
            throw InputError{command, "missing_value", "--{} needs a value; see --help",
                             token.string_key};
        }
        std::ranges::copy(token.value, std::back_inserter(values_[token.string_key]));
    }
    if (!syntax.operand.empty() && !syntax.operand.starts_with('[') && operands_.empty() &&
        !has("help")) {
        throw InputError{command, "missing_option", "{} is missing; see --help", syntax.operand};
    }
}

std::optional<Field> Options::find(const std::string& name) const {
    if (!has(name)) return std::nullopt;
    return Field{Value::text(values_.at(name).front(), Location::of_option("--" + name)), name};
}

std::vector<std::string> Options::all(const std::string& name) const {
    return has(name) ? values_.at(name) : std::vector<std::string>{};
}

std::string help_text(const Syntax& syntax) {
    constexpr std::size_t help_column = 26;
    std::string text = fmt::format("Usage: bidwidth {}{}{} [options]\n\n{}\nOptions:\n",
                                   syntax.command, syntax.operand.empty() ? "" : " ",
                                   syntax.operand, wrapped("", syntax.description, 0));
    for (const Option& option : with_help(syntax.options)) {
        text += wrapped(fmt::format("  {:{}} ", option.usage(), help_column - 3), option.help,
                        help_column);
    }
    return syntax.examples.empty() ? text : text + "\nExamples:\n" + syntax.examples;
}

} // namespace bidwidth

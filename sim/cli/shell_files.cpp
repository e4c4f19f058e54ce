#include "sim/cli/command.hpp"
#include "sim/mechanisms/mechanisms.hpp"

namespace bidwidth {
namespace {

/// Roff would set a plain hyphen as a dash, which cannot be pasted into a shell.
std::string roff(std::string_view text) {
    std::string escaped = "\\&";
    for (const char letter : text) {
        if (letter == '-' || letter == '\\') escaped += '\\';
        escaped += letter;
    }
    return escaped;
}

} // namespace

std::string man_page(const std::vector<Command>& commands) {
    std::string page = ".TH BIDWIDTH 1 \"\" \"bidwidth " BIDWIDTH_VERSION "\"\n"
                       ".SH NAME\nbidwidth \\- simulate auctions of network bandwidth\n"
                       ".SH SYNOPSIS\n.B bidwidth\n.I COMMAND\n[options]\n.SH COMMANDS\n";
    for (const Command& command : commands) {
        const Syntax& syntax = command.syntax;
        page += fmt::format(".SS bidwidth {} {}\n{}\n", syntax.command, syntax.operand,
                            roff(syntax.description));
        for (const Option& option : syntax.options) {
            page +=
                fmt::format(".TP\n.B {}\n{}\n", roff(trimmed(option.usage())), roff(option.help));
        }
        if (!syntax.examples.empty())
            page += fmt::format(".PP\n.nf\n{}.fi\n", roff(syntax.examples));
    }
    return page + ".SH EXIT STATUS\n0 done; 1 failed while running; 2 bad input or usage; 3 the "
                  "audit found a violation.\n"
                  ".SH FILES\nUnder the prefix of the installation,\n.I share/bidwidth\nholds the "
                  "scenarios and topologies, and\n"
                  ".I share/doc/bidwidth\nthe manual.\n";
}

std::string bash_completion(const std::vector<Command>& commands) {
    std::string names;
    std::string options;
    for (const Command& command : commands) {
        names += command.syntax.command + ' ';
        options += fmt::format("            {}) words=\"", command.syntax.command);
        for (const Option& option : command.syntax.options)
            options += fmt::format("--{} ", option.long_name());
        options += "--help\" ;;\n";
    }
    return fmt::format(R"sh(_bidwidth() {{
    local word=${{COMP_WORDS[COMP_CWORD]}} start= words=
    case $COMP_CWORD,${{COMP_WORDS[COMP_CWORD - 1]}},$word in
        1,*) words="{}--help --version" ;;
        *,-m,* | *,--mechanisms,* | *,--baseline,*)
            words="{}"
            [[ $word != *,* ]] || start=${{word%,*}}, ;;
        *,--to,*) words="yaml graphml dot" ;;
        *,*,-*) case ${{COMP_WORDS[1]}} in
{}        esac ;;
    esac
    mapfile -t COMPREPLY < <(compgen -P "$start" -W "$words" -- "${{word##*,}}")
}}
complete -o default -F _bidwidth bidwidth
)sh",
                       names, joined(mechanism_names(), " "), options);
}

} // namespace bidwidth

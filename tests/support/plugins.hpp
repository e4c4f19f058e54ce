#pragma once

#include "sim/formats/text/words.hpp"
#include "support/program.hpp"

namespace test {

inline const std::string six_bids = R"(
topology: {links: [{from: a, to: b, capacity: 20}]}
max_demand: 10
mechanisms: [greedy1-fill]
bidders:
  - {id: high, terminals: [a, b], demand: 10, value: 90, duration: 1}
  - {id: mid, terminals: [a, b], demand: 10, value: 50, duration: 1}
  - {id: low, terminals: [a, b], demand: 10, value: 30, duration: 1}
  - {id: huge, terminals: [a, b], demand: 11, value: 999, duration: 1}
  - {id: x, terminals: [a, b], demand: 10, value: 7, arrival: 2}
  - {id: y, terminals: [a, b], demand: 10, value: 4, arrival: 2}
)";

/// The --plugin argument for a shell script named "mine" that gives this answer to every auction.
inline std::string plugin_answering(const std::string& answer) {
    return "mine=read -r start; while read -r auction; do printf '%s\\n' " +
           bidwidth::shell_word(answer) + "; done";
}

inline Exit command_on(const std::string& command, const std::string& yaml,
                       const Strings& options) {
    const Folder folder;
    Strings arguments{command, folder.write("s.yaml", yaml), "--out", folder / "out"};
    arguments.insert(arguments.end(), options.begin(), options.end());
    return program(arguments);
}

} // namespace test

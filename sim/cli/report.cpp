#include "sim/report/report.hpp"

#include "sim/cli/command.hpp"

#include <ostream>

namespace bidwidth {

Command report_command() {
    return {{"report",
             "DIR",
             "Writes DIR/report.html again from the results in DIR: one file with the answer and "
             "its figures, which works offline.",
             {},
             ""},
            "write DIR/report.html",
            [](const Options& options, const Console& console) -> ExitStatus {
                const std::filesystem::path report = write_report(options.operands().front());
                *console.results << "Wrote " << report.string() << '\n';
                return ExitStatus::done;
            }};
}

} // namespace bidwidth

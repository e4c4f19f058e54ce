#include "sim/cli/command.hpp"

#include <csignal>
#include <iostream>
#include <unistd.h>

int main(int argc, char** argv) try {
    // Exceeding a file size limit then fails the write, which we can report and clean up after.
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
    const bidwidth::Arguments arguments(argv + std::min(argc, 1), argv + argc);
    return static_cast<int>(
        bidwidth::run_program(arguments, {&std::cout, &std::cerr, ::isatty(STDERR_FILENO) != 0}));
} catch (const std::exception& error) {
    std::cerr << "bidwidth: " << error.what() << '\n';
    return static_cast<int>(bidwidth::ExitStatus::failed);
}

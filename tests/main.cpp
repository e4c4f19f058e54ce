#define DOCTEST_CONFIG_IMPLEMENT
#include "support/program.hpp"

#include <doctest/doctest.h>

#include <iostream>

int main(int argc, char** argv) try {
    doctest::Context context{argc, argv};
    setenv("BIDWIDTH_KINDS", "1", 1);
    const std::string asked_for = argc > 1 ? argv[1] : "";
    const bool has_data = std::filesystem::exists(test::shared_file("cases"));
    const bool has_python = !test::python_command().empty();
    for (const auto& [suite, can_run, lack] :
         {std::tuple{"shared", has_data, "BIDWIDTH_DATA has no reference data"},
          {"shared-slow", has_data, "BIDWIDTH_DATA has no reference data"},
          {"plugins", has_python, "there is no python3"},
          {"shared-plugins", has_data && has_python, "it needs reference data and python3"}}) {
        if (can_run) continue;
        std::cout << "Skipping the suite " << suite << ": " << lack << ".\n";
        constexpr int skipped = 77;
        if (asked_for == std::string{"--test-suite="} + suite) return skipped;
        context.addFilter("test-suite-exclude", suite);
    }
    return context.run();
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}

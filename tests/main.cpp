#define DOCTEST_CONFIG_IMPLEMENT
#include "support/files.hpp"

#include <doctest/doctest.h>

#include <iostream>

int main(int argc, char** argv) {
    doctest::Context context{argc, argv};
    if (!std::filesystem::exists(test::shared_file("cases"))) {
        std::cout << "Skipping the suite \"shared\": BIDWIDTH_DATA has no reference data.\n";
        constexpr int skipped = 77;
        if (argc > 1 && std::string_view{argv[1]} == "--test-suite=shared") return skipped;
        context.addFilter("test-suite-exclude", "shared");
    }
    return context.run();
}

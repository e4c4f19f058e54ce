// One libFuzzer target for each reader; docs/architecture.md says how to run them.
#include "support/read_anything.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
    test::read_anything(test::Reader::FUZZED_READER, {bytes, size});
    return 0;
}

#pragma once

#include <cstdint>

/// Limits on input. The manual lists these in docs/formats.md.
namespace bidwidth::limits {

inline constexpr std::uint64_t file_bytes = 128ULL << 20U;
inline constexpr std::uint64_t markup_bytes = 64ULL << 20U; ///< of a file that is not CSV
inline constexpr std::uint64_t nesting = 64;
inline constexpr std::uint64_t values = 2'000'000; ///< with aliases expanded
inline constexpr std::uint64_t columns = 20'000;
inline constexpr std::uint64_t nodes = 50'000;
inline constexpr std::uint64_t links = 150'000;
inline constexpr double length = 2e8;                     ///< of a link, in km: 1,000 s in fibre
inline constexpr double metric = 1e10;                    ///< of a link
inline constexpr std::uint64_t bidders = 2'000'000;       ///< listed, or generated for one round
inline constexpr std::uint64_t forecast_bids = 1'000'000; ///< in all draws together
inline constexpr std::uint64_t classes = 10'000;
inline constexpr std::uint64_t one_shot_bidders = 100'000;
inline constexpr std::uint64_t units = 1'000'000'000'000; ///< of one good
inline constexpr std::uint64_t rounds = 100'000'000;

inline constexpr std::uint64_t patience = 1'000'000;
inline constexpr std::uint64_t random_failures = 1'000'000'000; ///< expected in one run
inline constexpr std::uint64_t study_points = 100'000;
inline constexpr std::uint64_t study_runs = 10'000'000;
inline constexpr std::uint64_t search_steps = 1'000'000'000'000;
inline constexpr std::uint64_t threads = 1024;

} // namespace bidwidth::limits

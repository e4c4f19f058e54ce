#include "algorithms/routing/search/lane_kernel.hpp"

namespace bidwidth {

template void run_lane_kernel<double, 8>(const LaneJob<double>&);
template void run_lane_kernel<WideFloat, 8>(const LaneJob<WideFloat>&);

} // namespace bidwidth

#include "algorithms/graph/lane_kernel.hpp"

namespace bidwidth {

template void run_lane_kernel<double, 4>(const LaneJob<double>&);
template void run_lane_kernel<WideFloat, 4>(const LaneJob<WideFloat>&);

} // namespace bidwidth

#include "algorithms/routing/cspf.hpp"

#include "algorithms/online/admission.hpp"

namespace bidwidth {

Allocation cspf(const Auction& auction, Payments payments) {
    return admit(auction, Admission::first_come(auction), payments);
}

} // namespace bidwidth

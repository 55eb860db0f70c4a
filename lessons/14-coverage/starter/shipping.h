#pragma once

// A parcel costs 5 up to 1000 grams, and 9 above that. Express doubles the
// price. Orders worth 50 or more go free, unless they are express.
int ShippingCost(int grams, int order_value, bool express);

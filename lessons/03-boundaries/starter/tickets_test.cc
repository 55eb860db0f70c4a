#include <gtest/gtest.h>

#include "tickets.h"

// These run every price, and would notice no misplaced border.
TEST(Tickets, TypicalVisitors) {
  EXPECT_EQ(TicketPrice(2), 0);
  EXPECT_EQ(TicketPrice(10), 6);
  EXPECT_EQ(TicketPrice(40), 14);
  EXPECT_EQ(TicketPrice(80), 9);
}

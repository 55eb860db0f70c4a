#pragma once

// The price of admission, or -1 for a negative age.
int TicketPrice(int age);

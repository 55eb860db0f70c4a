#include "tickets.h"

int TicketPrice(int age) {
  if (age < 0) return -1;
  if (age < 5) return 0;
  if (age <= 18) return 6;
  if (age < 65) return 14;
  return 9;
}

#pragma once

#include <string>

// "Fizz" for multiples of 3, "Buzz" for multiples of 5, and both for both.
std::string FizzBuzz(int n);

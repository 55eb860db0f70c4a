// Lets a test see a class's private members.
#pragma once

#define FRIEND_TEST(suite, name) friend class suite##_##name##_Test

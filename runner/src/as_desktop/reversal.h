/* What reversal.rs needs to evaluate an argument early. It comes before sources in any version of C or C++.
 */

#ifdef __cplusplus
extern "C"
#endif
    char*
    getenv(const char*);

/* The variable has a 1 or a 0 for each call. */
static int redgreen_is_reversed(int redgreen_call) {
  static const char* redgreen_choice;
  if (!redgreen_choice) redgreen_choice = getenv("REDGREEN_REVERSED");
  return redgreen_choice && redgreen_choice[redgreen_call] == '1';
}

/* The arguments that wait for their calls. An exception leaves some behind, so the stack is a ring. */
static void* redgreen_waiting[4096];
static unsigned short redgreen_top;
#define REDGREEN_PUSH(address) (redgreen_waiting[redgreen_top++ % 4096] = (void*)(address))
#define REDGREEN_POP() redgreen_waiting[--redgreen_top % 4096]

#ifdef __cplusplus

/* A temporary lives until the whole expression ends, so its address is enough. */
template <class redgreen_type>
static void redgreen_keep(redgreen_type&& redgreen_value) {
  REDGREEN_PUSH(__builtin_addressof(redgreen_value));
}
template <class redgreen_type>
static redgreen_type redgreen_take() {
  return static_cast<redgreen_type&&>(*static_cast<__remove_reference_t(redgreen_type)*>(REDGREEN_POP()));
}

#define REDGREEN_IS_REVERSED(call) (!__builtin_is_constant_evaluated() && redgreen_is_reversed(call))
#define REDGREEN_EARLY(call, ...) (REDGREEN_IS_REVERSED(call) ? redgreen_keep((__VA_ARGS__)) : void())
#define REDGREEN_LATE(call, ...) \
  (REDGREEN_IS_REVERSED(call) ? redgreen_take<decltype((__VA_ARGS__))>() : (__VA_ARGS__))

#else

/* A compound literal lives until its block ends. The comma makes a pointer of an array. */
#define REDGREEN_TYPE(value) __typeof__((void)0, (value))
static void redgreen_keep(void* redgreen_value) { REDGREEN_PUSH(redgreen_value); }
#define REDGREEN_EARLY(call, value) \
  (redgreen_is_reversed(call) ? redgreen_keep((REDGREEN_TYPE(value)[1]){(value)}) : (void)0)
#define REDGREEN_LATE(call, value) \
  (redgreen_is_reversed(call) ? *(REDGREEN_TYPE(value)*)REDGREEN_POP() : (value))

#endif

/* Prints a line for each place at which an integer wraps or is cut, and lets the program go on. wraps.rs
   reads it. It comes before sources in any version of C or C++. The structures have the layouts of Clang's
   -fsanitize. */

#ifdef __cplusplus
extern "C" {
#endif

struct redgreen_type {
  unsigned short kind, info;
  char name[4096];
};

struct redgreen_operation {
  const char* file;
  unsigned line, column;
  const struct redgreen_type *left, *right;
};

static unsigned redgreen_width(const struct redgreen_type* type) { return 1u << (type->info >> 1); }

/* An integer wider than a pointer is passed by address. */
static unsigned long long redgreen_bits(const struct redgreen_type* type, unsigned long handle) {
  if (redgreen_width(type) > 32) return *(unsigned long long*)handle;
  return type->info & 1 ? (unsigned long long)(long)handle : handle;
}

static void redgreen_print(const struct redgreen_type* type, unsigned long handle) {
  __builtin_printf(type->info & 1 ? "%lld\t" : "%llu\t", redgreen_bits(type, handle));
}

/* A place that has told of a wrap has no column. */
static void redgreen_tell(struct redgreen_operation* at, const char* operation, unsigned long left,
                          const struct redgreen_type* right_type, unsigned long right,
                          const struct redgreen_type* result_type) {
  if (!at->column) return;
  at->column = 0;
  __builtin_printf("\nredgreen-wrap\t%s\t", operation);
  redgreen_print(at->left, left);
  redgreen_print(right_type, right);
  __builtin_printf("%s\t%u\t%s\n", result_type->name, at->line, at->file);
}

#define REDGREEN_HANDLER(name) \
  __attribute__((__weak__)) void __ubsan_handle_##name(struct redgreen_operation* at, unsigned long a, \
                                                       unsigned long b)

REDGREEN_HANDLER(add_overflow) { redgreen_tell(at, "+", a, at->left, b, at->left); }
REDGREEN_HANDLER(sub_overflow) { redgreen_tell(at, "-", a, at->left, b, at->left); }
REDGREEN_HANDLER(mul_overflow) { redgreen_tell(at, "*", a, at->left, b, at->left); }
REDGREEN_HANDLER(shift_out_of_bounds) { redgreen_tell(at, "<<", a, at->right, b, at->left); }
REDGREEN_HANDLER(implicit_conversion) {
  if (redgreen_width(at->left) == 64) redgreen_tell(at, "=", a, at->right, b, at->right);
}

#ifdef __cplusplus
}
#endif

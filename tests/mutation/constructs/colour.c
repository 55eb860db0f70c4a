typedef enum { RED, GREEN } Colour;
typedef struct { int code; } Paint;

static Colour favourite(void) { return RED; }  // Mutant: RED => GREEN

static Colour same(Colour colour) { return colour; }  // Mutant: colour => GREEN

static Paint mix(int code) {
  Paint paint = {code};
  return paint;  // Mutant: paint => (Paint){0}
}

int colour_code(int n) { return mix(same(favourite()) | n).code; }

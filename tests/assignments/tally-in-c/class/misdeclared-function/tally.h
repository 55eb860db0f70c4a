#ifndef TALLY_H
#define TALLY_H

#ifdef __cplusplus
extern "C" {
#endif

typedef struct Tally Tally;

Tally* tally_new(void);
void tally_free(Tally* tally);

/* Counts the word once more. The tally keeps its own copy. */
void tally_add(Tally* tally, const char* word);

/* How often the word was added. */
int tally_count(const Tally* tally, const char* word);

/* How many different words there are. */
int tally_size(const Tally* tally);

/* Forgets the word. */
void tally_remove(Tally* tally, const char* word);

/* The commonest word, or NULL if there is none. The first to be added wins a tie. */
const char* tally_top(const Tally* tally);

#ifdef __cplusplus
}
#endif

#endif

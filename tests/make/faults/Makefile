t: t.c
	$(CC) -MMD t.c -o t $(LDFLAGS)

# Runs the command in DO.
test: t
	$(DO)

clean:
	rm t t.d

# A course's Makefile, with the usual ways to build and to test. It prints the same with GCC and with Redgreen.
CC = gcc
CFLAGS = -std=c99 -Wall -Werror -O2 -Iinclude -MMD -MP -pthread

test: streams files wrap old-c preprocess
	$(MAKE) -C tests

obj/%.o: src/%.c
	mkdir -p obj
	ccache $(CC) $(CFLAGS) -c $< -o $@

libsum.a: obj/sum.o obj/wrapper.o
	ar -r -c $@ $^
	ranlib $@
	ar t $@

tool: obj/tool.o libsum.a include/sum.h
	$(CC) obj/tool.o include/sum.h -L. -lsum -lm -o $@
	strip $@

streams: tool
	./tool sum < tests/numbers.txt > sum.out 2> sum.err
	diff sum.out tests/sum.expected
	cat sum.err
	echo 4 5 | ./tool sum | tr 9 N
	for code in 0 3; do ./tool exit $$code; echo "code $$?"; done
	GREETING="a 'b'" ./tool greet "c d"
	./tool bytes | cksum

files: tool
	cd tests && ../tool copy numbers.txt ../copy.out
	./tool copy copy.out /dev/null
	folder=$$(mktemp -d) && ./tool copy copy.out $$folder/x && cat $$folder/x && rm -r $$folder

wrap: obj/tool.o libsum.a
	cc $^ -Wl,--wrap=Add -o wrapped
	echo 1 2 | ./wrapped sum

old-c:
	gcc -ansi -fcommon -c lib/first.c lib/second.c
	ld -r first.o second.o -o both.o
	gcc both.o -o old && ./old

preprocess:
	printf '#include "sum.h"\nLIMIT TWICE\n' | gcc -E -P -DTWICE=2*LIMIT -Iinclude -x c - | grep 100
	gcc -MM -Iinclude -MT 'a b' src/sum.c | tr -d '\\\n' | tr -s ' '; echo
	gcc -fsyntax-only -include include/sum.h src/wrapper.c
	echo 'int main(void) {}' | gcc -x c - -lnowhere -o /dev/null 2> /dev/null || echo "no library"

clean:
	rm -rf obj *.o *.a *.out *.err tool wrapped old tests/*.so tests/sum_test

-include $(wildcard obj/*.d)
.PHONY: test streams files wrap old-c preprocess clean

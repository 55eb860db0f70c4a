test:
	gcc -shared -fPIC -I../include ../src/sum.c -o libshared.so
	g++ -std=c++20 $$(pkg-config --cflags gtest) -I../include sum_test.cc -L. -lshared \
	    $$(pkg-config --libs gtest_main) -lgtest_main -lgtest -o sum_test
	LD_LIBRARY_PATH=. ./sum_test | grep PASSED

play: play.cpp Queue.h
	$(CXX) -o play play.cpp

#pragma once

template <class T>
void Box<T>::Add(int more) {
  count_ += more;  // Mutant: += => -=
}

template <class T>
template <class U>
bool Box<T>::Holds(U count) const {
  return count_ >= count;  // Mutant: >= => >
}

template <class T>
void Box<T>::Clear() {  // Left out: uninstantiated
  count_ = 0;
}

template <class T>
struct Box<T>::Lid {
  bool Fits(int size) const { return size != 4; }  // Mutant: != => ==
};

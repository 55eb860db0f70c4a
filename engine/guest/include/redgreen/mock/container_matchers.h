// gMock's matchers of containers, arrays and (pointer, size) tuples.
//
// A container is erased to a list of the addresses of its elements. Pairing those with matchers, counting and
// wording are then in the glue, once. Only ListElements is instantiated for each type of container.
#pragma once

#include <redgreen/mock/member_matchers.h>

namespace redgreen {

// The elements of one container, while it is being matched.
struct Elements;
void AddElement(Elements& elements, const void* element);
// For an element that has no lasting address, such as one of a vector<bool>.
void AddElement(Elements& elements, Owned copy);

// All that the glue needs of a type of container. kContainer<C> is the one for C.
struct ContainerType {
  void (*list)(const void* container, Elements& elements);
  PrintFunction print_element;
};

// How the elements must pair up with the matchers.
enum class Arrangement { kInOrder, kAnyOrder, kSuperset, kSubset };
Node* MakeElementsNode(Arrangement arrangement, ContainerType type, Node* const* matchers, size_t count);
// Contains, or Each if `all`.
Node* MakeQuantifierNode(bool all, ContainerType type, Node* element);
Node* MakeCountNode(ContainerType type, Node* element, Node* count);
using Equality = bool (*)(const void* a, const void* b);
// For ContainerEq: tells `listener` which elements are missing, and which are unexpected.
bool SameElements(ContainerType type, const void* actual, const void* expected, Equality equal,
                  Listener* listener);
// For Pointwise: matches a tuple of two, and tells `listener` of both values if it fails.
bool MatchValuePair(const Node* inner, const void* pair, Value left, Value right, size_t index,
                    Listener* listener);

// AsRange gives arrays and (pointer, size) tuples the begin() and end() that containers have.
template <class T>
struct Span {
  const T* begin() const { return first; }
  const T* end() const { return first + size; }
  const T* first;
  size_t size;
};

template <class C>
const C& AsRange(const C& container) {
  return container;
}
template <class T, size_t kSize>
Span<T> AsRange(const T (&array)[kSize]) {
  return {array, kSize};
}
template <class Pointer, class Size>
auto AsRange(const std::tuple<Pointer, Size>& array) {
  return Span<Bare<decltype(*std::get<0>(array))>>{std::get<0>(array),
                                                   static_cast<size_t>(std::get<1>(array))};
}

// What the element matchers are bound to. A vector<bool>'s iterator gives a proxy, which stands for a bool.
template <class C>
using ElementOf = std::conditional_t<__is_base_of(std::vector<bool>, C), bool,
                                     Bare<decltype(*AsRange(Declare<const C&>()).begin())>>;

// Such an iterator may keep the element inside itself, where the next one replaces it.
template <class Iterator>
using IsReadOnce =
    If<__is_same(typename std::iterator_traits<Iterator>::iterator_category, std::input_iterator_tag)>;

template <class C>
void ListElements(const void* container, Elements& elements) {
  const auto& range = AsRange(*static_cast<const C*>(container));
  for (auto at = range.begin(), end = range.end(); at != end; ++at) {
    if constexpr (__is_lvalue_reference(decltype(*at)) &&
                  !(kValid<IsReadOnce, decltype(at)> && __is_constructible(ElementOf<C>, decltype(*at)))) {
      AddElement(elements, __builtin_addressof(*at));
    } else {
      AddElement(elements, redgreen::Own(ElementOf<C>(*at)));
    }
  }
}

// Arrays compare by their elements.
template <class T>
bool AreEqual(const void* left, const void* right) {
  const T &a = *static_cast<const T*>(left), &b = *static_cast<const T*>(right);
  if constexpr (__is_array(T)) {
    for (size_t i = 0; i < __array_extent(T, 0); ++i) {
      if (!AreEqual<__remove_extent(T)>(a + i, b + i)) return false;
    }
    return true;
  } else {
    return a == b;
  }
}

template <class C>
constexpr ContainerType kContainer = {&ListElements<C>, &Print<ElementOf<C>>};

// A copy of the values or matchers that a matcher was given, in any of gMock's forms.
template <class Iterator>
auto Collect(Iterator first, Iterator last) {
  return std::vector<typename std::iterator_traits<Iterator>::value_type>(first, last);
}
template <class T, class Size, If<__is_integral(Size)> = 0>
std::vector<T> Collect(const T* first, Size size) {
  return {first, first + size};
}
template <class C>
auto Collect(const C& container) {
  return redgreen::Collect(std::begin(container), std::end(container));
}

template <class V, class M>
std::vector<Node*> BindEach(const std::vector<M>& matchers) {
  std::vector<Node*> nodes;
  for (const M& matcher : matchers) nodes.push_back(Bind<V>(matcher));
  return nodes;
}

// ElementsAreArray and its kin: the matchers all have one type, and their number is known only at run time.
template <class M>
auto Arranged(Arrangement arrangement, const std::vector<M>& matchers) {
  return ForAnyType([=](auto tag) {
    using C = typename decltype(tag)::Type;
    const std::vector<Node*> nodes = BindEach<ElementOf<C>>(matchers);
    return MakeElementsNode(arrangement, kContainer<C>, nodes.data(), nodes.size());
  });
}

template <class M>
auto Joined(Junction junction, const std::vector<M>& matchers) {
  return ForAnyType([=](auto tag) {
    const std::vector<Node*> nodes = BindEach<typename decltype(tag)::Type>(matchers);
    return Join(junction, nodes.data(), nodes.size());
  });
}

// A map's keys are const, and sorting must move them.
template <class T>
struct Sortable : Tag<T> {};
template <class K, class V>
struct Sortable<std::pair<const K, V>> : Tag<std::pair<K, V>> {};

// A class and no lambda, for the sake of Contains(m).Times(n).
template <class M>
struct ContainsMatcher {
  using redgreen_matcher = void;
  template <class C>
  Node* bind(Tag<C>) const {
    return MakeQuantifierNode(false, kContainer<C>, Bind<ElementOf<C>>(element));
  }
  template <class Count>
  auto Times(Count count) const {
    return ForAnyType([element = element, count](auto tag) {
      using C = typename decltype(tag)::Type;
      return MakeCountNode(kContainer<C>, Bind<ElementOf<C>>(element), Bind<size_t>(count));
    });
  }
  M element;
};

// Matches `measure(container)`, which the texts call `what`.
template <class M, class Measure>
auto MeasureMatcher(const char* what, M inner, Measure measure) {
  return ForAnyType([=](auto tag) {
    using C = typename decltype(tag)::Type;
    return Matching(tag, what + std::string(" $+"), what + std::string(" $-"),
                    Bind<CallResult<Measure, const C&>>(inner),
                    [=](const C& container, const Node* inner, Listener* listener) {
                      return MatchPart(what, inner, redgreen::ValueOf(measure(container)), listener);
                    });
  });
}

// The matcher of pairs, with its second value fixed.
template <class M, class T>
auto WithSecond(M inner, const T& second) {
  return ForAnyType([=](auto tag) {
    using Pair = std::tuple<const typename decltype(tag)::Type&, const T&>;
    const std::string text = "and " + Printed(redgreen::ValueOf(second)) + " $+";
    return Matching(tag, text, "not (" + text + ")", Bind<Pair>(inner),
                    [=](const auto& first, const Node* inner, Listener* listener) {
                      const Pair pair(first, second);
                      return Match(inner, &pair, listener);
                    });
  });
}

// The inner matcher is bound to a tuple of two references, one into each container.
template <class M, class T>
auto PointwiseMatcher(M inner, const std::vector<T>& right) {
  return ForAnyType([=](auto tag) {
    using C = typename decltype(tag)::Type;
    using Pair = std::tuple<const ElementOf<C>&, const T&>;
    const std::string size = std::to_string(right.size()), shown = Printed(redgreen::ValueOf(right));
    const auto match = [=](const C& container, const Node* inner, Listener* listener) {
      const auto& range = AsRange(container);
      const size_t count = std::distance(range.begin(), range.end());
      if (count != right.size()) {
        *listener << "which contains " << count << " values";
        return false;
      }
      size_t index = 0;
      for (const ElementOf<C>& left : range) {
        const T& other = right[index];
        const Pair pair(left, other);
        if (!MatchValuePair(inner, &pair, redgreen::ValueOf(left), redgreen::ValueOf(other), index++,
                            listener))
          return false;
      }
      return true;
    };
    return Matching(
        tag, "contains " + size + " values, where each value and its corresponding value in " + shown + " $+",
        "doesn't contain exactly " + size +
            " values, or contains a value x at some index i where x and the i-th value of " + shown + " $-",
        Bind<Pair>(inner), match);
  });
}

}  // namespace redgreen

namespace testing {

// Each matcher has its own type, and all become Nodes for the element type. The last entry keeps the array
// from being empty.
#define REDGREEN_ELEMENTS_(Name, arrangement) \
  template <class... Ms> \
  auto Name(Ms... matchers) { \
    return redgreen::ForAnyType([=](auto tag) { \
      using C = typename decltype(tag)::Type; \
      redgreen::Node* const nodes[] = {redgreen::Bind<redgreen::ElementOf<C>>(matchers)..., nullptr}; \
      return MakeElementsNode(redgreen::Arrangement::arrangement, redgreen::kContainer<C>, nodes, \
                              sizeof...(Ms)); \
    }); \
  }
REDGREEN_ELEMENTS_(ElementsAre, kInOrder)
REDGREEN_ELEMENTS_(UnorderedElementsAre, kAnyOrder)
#undef REDGREEN_ELEMENTS_

#define REDGREEN_FROM_ARRAY_(Name, make, kind) \
  template <class... Source> \
  auto Name(const Source&... source) { \
    return redgreen::make(redgreen::kind, redgreen::Collect(source...)); \
  } \
  template <class T> \
  auto Name(std::initializer_list<T> list) { \
    return redgreen::make(redgreen::kind, std::vector<T>(list)); \
  }
REDGREEN_FROM_ARRAY_(ElementsAreArray, Arranged, Arrangement::kInOrder)
REDGREEN_FROM_ARRAY_(UnorderedElementsAreArray, Arranged, Arrangement::kAnyOrder)
REDGREEN_FROM_ARRAY_(IsSupersetOf, Arranged, Arrangement::kSuperset)
REDGREEN_FROM_ARRAY_(IsSubsetOf, Arranged, Arrangement::kSubset)
REDGREEN_FROM_ARRAY_(AllOfArray, Joined, kAllOf)
REDGREEN_FROM_ARRAY_(AnyOfArray, Joined, kAnyOf)
#undef REDGREEN_FROM_ARRAY_

template <class M>
redgreen::ContainsMatcher<M> Contains(M element) {
  return {element};
}

template <class M>
auto Each(M element) {
  return redgreen::ForAnyType([=](auto tag) {
    using C = typename decltype(tag)::Type;
    return MakeQuantifierNode(true, redgreen::kContainer<C>, redgreen::Bind<redgreen::ElementOf<C>>(element));
  });
}

template <class = void>
auto IsEmpty() {
  return redgreen::ForAnyType([](auto tag) {
    return Matching(tag, "is empty", "isn't empty", nullptr,
                    [](const auto& container, const redgreen::Node*, MatchResultListener* listener) {
                      if constexpr (__is_convertible(decltype(container), const char*)) {
                        if (*container) *listener << "whose size is " << strlen(container);
                        return !*container;
                      } else {
                        if (!container.empty()) *listener << "whose size is " << container.size();
                        return container.empty();
                      }
                    });
  });
}

template <class M>
auto SizeIs(M size) {
  return redgreen::MeasureMatcher("size", size, [](const auto& container) { return container.size(); });
}

template <class M>
auto BeginEndDistanceIs(M distance) {
  return redgreen::MeasureMatcher("distance between begin() and end()", distance, [](const auto& container) {
    return std::distance(std::begin(container), std::end(container));
  });
}

template <class C>
auto ContainerEq(const C& expected) {
  return redgreen::ForAnyType([=](auto tag) {
    using Element = redgreen::ElementOf<C>;
    const std::string shown = redgreen::Printed(redgreen::ValueOf(expected));
    return Matching(
        tag, "equals " + shown, "does not equal " + shown, nullptr,
        [=](const auto& actual, const redgreen::Node*, MatchResultListener* listener) {
          const redgreen::Equality equal = &redgreen::AreEqual<Element>;
          if constexpr (__is_array(C)) {
            const redgreen::Span<Element> a = redgreen::AsRange(actual), b = redgreen::AsRange(expected);
            return SameElements(redgreen::kContainer<redgreen::Span<Element>>, &a, &b, equal, listener);
          } else {
            const C& converted = actual;
            return converted == expected ||
                   (SameElements(redgreen::kContainer<C>, &converted, &expected, equal, listener), false);
          }
        });
  });
}

template <class Order, class M>
auto WhenSortedBy(Order order, M inner) {
  return redgreen::ForAnyType([=](auto tag) {
    using C = typename decltype(tag)::Type;
    using Sorted = std::vector<typename redgreen::Sortable<redgreen::ElementOf<C>>::Type>;
    return Matching(tag, "(when sorted) $+", "(when sorted) $-", redgreen::Bind<Sorted>(inner),
                    [=](const C& container, const redgreen::Node* inner, MatchResultListener* listener) {
                      const auto& range = redgreen::AsRange(container);
                      Sorted sorted(range.begin(), range.end());
                      std::sort(sorted.begin(), sorted.end(), order);
                      *listener << "which is ";
                      return MatchSelected(inner, redgreen::ValueOf(sorted), listener, " when sorted");
                    });
  });
}

template <class M>
auto WhenSorted(M inner) {
  return WhenSortedBy(std::less<>(), inner);
}

template <class M, class C>
auto Pointwise(M pair, const C& right) {
  return redgreen::PointwiseMatcher(pair, redgreen::Collect(right));
}
template <class M, class T>
auto Pointwise(M pair, std::initializer_list<T> right) {
  return redgreen::PointwiseMatcher(pair, std::vector<T>(right));
}

// With each value on the right fixed in a matcher of its own, this is UnorderedElementsAreArray.
template <class M, class C>
auto UnorderedPointwise(M pair, const C& right) {
  std::vector<decltype(redgreen::WithSecond(pair, *std::begin(right)))> matchers;
  for (const auto& second : right) matchers.push_back(redgreen::WithSecond(pair, second));
  return redgreen::Arranged(redgreen::Arrangement::kAnyOrder, matchers);
}
template <class M, class T>
auto UnorderedPointwise(M pair, std::initializer_list<T> right) {
  return UnorderedPointwise(pair, std::vector<T>(right));
}

}  // namespace testing

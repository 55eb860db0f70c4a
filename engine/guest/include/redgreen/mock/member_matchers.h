// gMock's matchers that look at a part of a value: what it points to, a member, or what it holds.
//
// Each binds its inner matcher to the type of the part, and its own Node to that of the whole. So the one
// typed step, from the whole to the part, is in the lambda here, and both Nodes get what they were bound to.
#pragma once

#include <redgreen/mock/value_matchers.h>

namespace redgreen {

// Tells `listener` "whose `what` VALUE matches", or that it does not, and why.
bool MatchPart(const char* what, const Node* inner, Value part, Listener* listener);

// Finds each field of a pair, tuple or structure.
using FindFields = void (*)(const void* value, const void** fields);
Node* MakeKeyNode(FindFields find, Node* key);
Node* MakePairNode(FindFields find, Node* first, Node* second);
Node* MakeFieldsNode(FindFields find, Node* const* matchers, size_t count);
std::string DescribeIndices(std::initializer_list<size_t> indices);
// Tells `listener` the value, `remark`, and the explanation.
bool MatchSelected(const Node* inner, Value selected, Listener* listener, const char* remark = "");

// The FindFields of anything with a `first` and a `second`.
template <class V>
void FindPair(const void* pair, const void** fields) {
  fields[0] = __builtin_addressof(static_cast<const V*>(pair)->first);
  fields[1] = __builtin_addressof(static_cast<const V*>(pair)->second);
}

// Calls `visit` with the `kCount` fields of `value`.
template <size_t kCount, class V, class Visit>
auto VisitFields(const V& value, Visit visit) {
// Only a structured binding reaches the fields of any structure, and it needs a name for each.
#define REDGREEN_FIELDS_(count, ...) \
  if constexpr (kCount == count) { \
    const auto& [__VA_ARGS__] = value; \
    return visit(__VA_ARGS__); \
  }
  REDGREEN_FIELDS_(1, a)
  REDGREEN_FIELDS_(2, a, b)
  REDGREEN_FIELDS_(3, a, b, c)
  REDGREEN_FIELDS_(4, a, b, c, d)
  REDGREEN_FIELDS_(5, a, b, c, d, e)
  REDGREEN_FIELDS_(6, a, b, c, d, e, f)
  REDGREEN_FIELDS_(7, a, b, c, d, e, f, g)
  REDGREEN_FIELDS_(8, a, b, c, d, e, f, g, h)
  REDGREEN_FIELDS_(9, a, b, c, d, e, f, g, h, i)
  REDGREEN_FIELDS_(10, a, b, c, d, e, f, g, h, i, j)
  REDGREEN_FIELDS_(11, a, b, c, d, e, f, g, h, i, j, k)
  REDGREEN_FIELDS_(12, a, b, c, d, e, f, g, h, i, j, k, l)
  REDGREEN_FIELDS_(13, a, b, c, d, e, f, g, h, i, j, k, l, m)
  REDGREEN_FIELDS_(14, a, b, c, d, e, f, g, h, i, j, k, l, m, n)
  REDGREEN_FIELDS_(15, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
  REDGREEN_FIELDS_(16, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p)
#undef REDGREEN_FIELDS_
}

template <class T>
using Getter = decltype(Declare<const T&>().get());

// The pointer inside a smart one, or a plain one itself.
template <class P>
auto RawPointer(const P& pointer) {
  if constexpr (kValid<Getter, P>) {
    return pointer.get();
  } else {
    return pointer;
  }
}

template <class P>
using ConstPointer = const std::remove_pointer_t<decltype(RawPointer(Declare<P>()))>*;

// Matches `read(object)`, where the value is the object or points to it.
template <class Class, class M, class Read>
auto MemberMatcher(const std::string& whose, M inner, Read read) {
  return ForAnyType([=](auto tag) {
    const auto match = [=](const auto& value, const Node* inner, Listener* listener) {
      const Class* object;
      if constexpr (__is_pointer(Bare<decltype(value)>)) {
        if (!(object = value)) return false;
        *listener << "which points to an object ";
      } else {
        object = __builtin_addressof(value);
      }
      *listener << whose << "is ";
      return MatchAndPrint(inner, read(*object), listener);
    };
    using Member = Bare<CallResult<Read, const Class&>>;
    return Matching(tag, "is an object " + whose + "$+", "is an object " + whose + "$-", Bind<Member>(inner),
                    match);
  });
}

template <class Class, class Getter, class M>
auto PropertyMatcher(const std::string& whose, Getter Class::*getter, M inner) {
  return MemberMatcher<Class>(whose, inner,
                              [=](const Class& object) -> decltype(auto) { return (object.*getter)(); });
}

template <class Class, class T, class M>
auto FieldMatcher(const std::string& whose, T Class::*field, M inner) {
  return MemberMatcher<Class>(whose, inner, [=](const Class& object) -> const T& { return object.*field; });
}

// Matches `function(value)`. The casts allow a function that takes a plain reference, as upstream does.
template <class Function, class M>
auto ResultMatcher(const std::string& described, const std::string& explained, Function function, M inner) {
  return ForAnyType([=](auto tag) {
    using V = typename decltype(tag)::Type;
    return Matching(tag, described + "$+", described + "$-", Bind<Bare<CallResult<Function&, V&>>>(inner),
                    [=](const V& value, const Node* inner, Listener* listener) {
                      *listener << explained;
                      return MatchAndPrint(inner, const_cast<Function&>(function)(const_cast<V&>(value)),
                                           listener);
                    });
  });
}

// `find(value)` points to the T that the value holds, or is null.
template <class T, class M, class Find>
auto HolderMatcher(const char* holder, M inner, Find find) {
  return ForAnyType([=](auto tag) {
    const std::string name = "'" + TypeName(typeid(T)) + "'",
                      start = std::string(holder) + " with value of type ";
    return Matching(tag, start + name + " and the value $+",
                    start + "other than " + name + " or the value $-", Bind<T>(inner),
                    [=](const auto& value, const Node* inner, Listener* listener) {
                      if (const T* held = find(value))
                        return MatchPart("value", inner, redgreen::ValueOf(*held), listener);
                      *listener << "whose value is not of type " << name;
                      return false;
                    });
  });
}

}  // namespace redgreen

namespace testing {

template <class M>
auto Pointee(M inner) {
  return redgreen::ForAnyType([=](auto tag) {
    using V = typename decltype(tag)::Type;
    return Matching(tag, "points to a value that $+", "does not point to a value that $+",
                    redgreen::Bind<redgreen::Bare<decltype(*redgreen::Declare<const V&>())>>(inner),
                    [](const V& pointer, const redgreen::Node* inner, MatchResultListener* listener) {
                      if (redgreen::RawPointer(pointer) == nullptr) return false;
                      *listener << "which points to ";
                      return MatchAndPrint(inner, *pointer, listener);
                    });
  });
}

template <class M>
auto Pointer(M inner) {
  return redgreen::ForAnyType([=](auto tag) {
    using V = typename decltype(tag)::Type;
    return Matching(tag, "is a pointer that $+", "is not a pointer that $+",
                    redgreen::Bind<redgreen::ConstPointer<V>>(inner),
                    [](const V& pointer, const redgreen::Node* inner, MatchResultListener* listener) {
                      *listener << "which is a pointer that ";
                      return MatchAndPrint(
                          inner, static_cast<redgreen::ConstPointer<V>>(redgreen::RawPointer(pointer)),
                          listener);
                    });
  });
}

template <class M>
auto Address(M inner) {
  return redgreen::ForAnyType([=](auto tag) {
    using V = typename decltype(tag)::Type;
    return Matching(tag, "has address that $+", "does not have address that $+",
                    redgreen::Bind<const V*>(inner),
                    [](const V& value, const redgreen::Node* inner, MatchResultListener* listener) {
                      *listener << "which has address ";
                      return MatchAndPrint(inner, __builtin_addressof(value), listener);
                    });
  });
}

template <class To>
auto WhenDynamicCastTo(const Matcher<To>& inner) {
  return redgreen::ForAnyType([=](auto tag) {
    const std::string name = redgreen::TypeName(typeid(To));
    return Matching(tag, "when dynamic_cast to " + name + ", $+", "when dynamic_cast to " + name + ", $-",
                    Share(inner.node()),
                    [=](const auto& from, const redgreen::Node* inner, MatchResultListener* listener) {
                      if constexpr (__is_pointer(To)) {
                        return MatchAndPrint(inner, dynamic_cast<To>(from), listener);
                      } else {
                        if (auto* to = dynamic_cast<const redgreen::Bare<To>*>(&from))
                          return MatchAndPrint(inner, *to, listener);
                        *listener << "which cannot be dynamic_cast to " << name;
                        return false;
                      }
                    });
  });
}

template <class Member, class M>
auto Field(Member field, M inner) {
  return redgreen::FieldMatcher("whose given field ", field, inner);
}
template <class Member, class M>
auto Field(const std::string& name, Member field, M inner) {
  return redgreen::FieldMatcher("whose field `" + name + "` ", field, inner);
}

// Spelling out the getter's type picks the const one of several overloads.
#define REDGREEN_GETTER_(qualifiers) \
  template <class Class, class T, class M> \
  auto Property(T (Class::*getter)() qualifiers, M inner) { \
    return redgreen::PropertyMatcher("whose given property ", getter, inner); \
  } \
  template <class Class, class T, class M> \
  auto Property(const std::string& name, T (Class::*getter)() qualifiers, M inner) { \
    return redgreen::PropertyMatcher("whose property `" + name + "` ", getter, inner); \
  }
REDGREEN_GETTER_(const)
REDGREEN_GETTER_(const&)
#undef REDGREEN_GETTER_

template <class Function, class M>
auto ResultOf(Function function, M inner) {
  return redgreen::ResultMatcher("is mapped by the given callable to a value that ",
                                 "which is mapped by the given callable to ", function, inner);
}
template <class Function, class M>
auto ResultOf(const std::string& name, Function function, M inner) {
  return redgreen::ResultMatcher("whose " + name + " ", "whose " + name + " is ", function, inner);
}

template <class M>
auto Key(M key) {
  return redgreen::ForAnyType([=](auto tag) {
    using V = typename decltype(tag)::Type;
    return MakeKeyNode(&redgreen::FindPair<V>, redgreen::Bind<redgreen::Bare<typename V::first_type>>(key));
  });
}

template <class First, class Second>
auto Pair(First first, Second second) {
  return redgreen::ForAnyType([=](auto tag) {
    using V = typename decltype(tag)::Type;
    return MakePairNode(&redgreen::FindPair<V>, redgreen::Bind<redgreen::Bare<typename V::first_type>>(first),
                        redgreen::Bind<redgreen::Bare<typename V::second_type>>(second));
  });
}

}  // namespace testing

namespace redgreen {

// Binds each matcher to the type of its field. The function type only carries the list of those.
template <class V, class... Fields, class... Ms>
Node* BindFields(Tag<void(Fields...)>, const Ms&... matchers) {
  Node* const nodes[] = {Bind<Bare<Fields>>(matchers)...};
  const FindFields find = [](const void* value, const void** out) {
    VisitFields<sizeof...(Ms)>(*static_cast<const V*>(value),
                               [&](const auto&... fields) { ((*out++ = __builtin_addressof(fields)), ...); });
  };
  return MakeFieldsNode(find, nodes, sizeof...(Ms));
}

// A visitor that is never called: `decltype` of the visit gives the types of the fields.
struct FieldTypes {
  template <class... Fields>
  Tag<void(const Fields&...)> operator()(const Fields&...) const {
    return {};
  }
};

}  // namespace redgreen

namespace testing {

template <class... Ms>
auto FieldsAre(Ms... matchers) {
  return redgreen::ForAnyType([=](auto tag) {
    using V = typename decltype(tag)::Type;
    return redgreen::BindFields<V>(
        decltype(redgreen::VisitFields<sizeof...(Ms)>(redgreen::Declare<V>(), redgreen::FieldTypes()))(),
        matchers...);
  });
}

// The value is the tuple of all arguments, as With() makes it. The inner matcher gets a smaller one.
template <size_t... kIndex, class M>
auto Args(M inner) {
  return redgreen::ForAnyType([=](auto tag) {
    using V = typename decltype(tag)::Type;
    using Selected = std::tuple<std::tuple_element_t<kIndex, V>...>;
    const std::string start = redgreen::DescribeIndices({kIndex...});
    return Matching(
        tag, "are a tuple " + start + "$+", "are a tuple " + start + "$-", redgreen::Bind<Selected>(inner),
        [=](const V& all, const redgreen::Node* inner, MatchResultListener* listener) {
          *listener << start << "are ";
          return MatchSelected(inner, redgreen::ValueOf(Selected(std::get<kIndex>(all)...)), listener);
        });
  });
}

template <class M>
M AllArgs(M matcher) {
  return matcher;
}

template <class M>
auto Optional(M inner) {
  return redgreen::ForAnyType([=](auto tag) {
    using V = typename decltype(tag)::Type;
    return Matching(tag, "value $+", "value $-",
                    redgreen::Bind<redgreen::Bare<typename V::value_type>>(inner),
                    [](const V& optional, const redgreen::Node* inner, MatchResultListener* listener) {
                      if (optional) return MatchPart("value", inner, redgreen::ValueOf(*optional), listener);
                      *listener << "which is not engaged";
                      return false;
                    });
  });
}

#if __cplusplus >= 201703L
template <class T>
auto VariantWith(const Matcher<const T&>& inner) {
  return redgreen::HolderMatcher<T>("is a variant<>", inner, [](const auto& variant) {
    // Unqualified calls, so that another library's variant is found too.
    using std::get, std::holds_alternative;
    return holds_alternative<T>(variant) ? __builtin_addressof(get<T>(variant)) : nullptr;
  });
}

template <class T>
auto AnyWith(const Matcher<const T&>& inner) {
  return redgreen::HolderMatcher<T>("is an 'any' type", inner, [](const auto& any) {
    using std::any_cast;
    return any_cast<T>(&any);
  });
}
#endif

}  // namespace testing

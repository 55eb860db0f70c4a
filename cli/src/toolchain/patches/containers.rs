//! Checks in libc++'s containers and their iterators. `redgreen/container_checks.h` has the macros, and the
//! functions that they call.

use anyhow::Result;
use redgreen_runner::Files;

use crate::toolchain::editing::{append, replace};

const CHECKED_DISTANCE: &str = "(_REDGREEN_REQUIRE_RANGE(__first, __last), std::distance(__first, __last))";
const SAVE_SITE: &str = "_REDGREEN_SAVE_SITE";
const RESTORE_SITE: &str = "_REDGREEN_RESTORE_SITE";

pub(super) fn apply(sysroot: &mut Files) -> Result<()> {
    annotations(&mut Header { sysroot, name: "c++/__debug_utils/sanitizers.h" })?;
    contiguous_iterator(&mut Header { sysroot, name: "c++/__iterator/wrap_iter.h" })?;
    vector(&mut Header { sysroot, name: "c++/__vector/vector.h" })?;
    string(&mut Header { sysroot, name: "c++/string" })?;
    string_view(&mut Header { sysroot, name: "c++/string_view" })?;
    deque(&mut Header { sysroot, name: "c++/deque" })?;
    list(&mut Header { sysroot, name: "c++/list" })?;
    forward_list(&mut Header { sysroot, name: "c++/forward_list" })?;
    tree(&mut Header { sysroot, name: "c++/__tree" })?;
    hash_table(&mut Header { sysroot, name: "c++/__hash_table" })
}

/// Each change applies wherever the header has its text.
struct Header<'a> {
    sysroot: &'a mut Files,
    name: &'static str,
}

impl Header<'_> {
    fn replace(&mut self, old: &str, new: &str) -> Result<()> {
        replace(self.sysroot, self.name, old, new)
    }

    fn before(&mut self, text: &str, statement: &str) -> Result<()> {
        self.replace(text, &format!("{statement}; {text}"))
    }

    fn after(&mut self, text: &str, statement: &str) -> Result<()> {
        self.replace(text, &format!("{text} {statement};"))
    }

    /// For a function that C++11 allows only a `return`.
    fn before_result(&mut self, result: &str, check: &str) -> Result<()> {
        self.replace(&format!("return {result}"), &format!("return {check}, {result}"))
    }
}

/// `pointer` is the type of the container's pointers.
fn check(pointer: &str, call: &str) -> String {
    format!("_REDGREEN_CHECK({pointer}, {call})")
}

/// The same for an iterator's operation, which is not checked late in a long test.
fn step_check(pointer: &str, call: &str) -> String {
    format!("_REDGREEN_CHECK_STEP({pointer}, {call})")
}

/// What another allocator gives may be the program's own buffer, so nothing of it is forbidden. It is still
/// opened, since an older object's copy of the container may have closed it.
fn annotations(header: &mut Header<'_>) -> Result<()> {
    header.replace("#include <__config>", "#include <__config>\n#include <__fwd/memory.h>")?;
    let storage =
        "__is_same(_Allocator, allocator<typename _Allocator::value_type>) ? __first_storage : nullptr";
    header.replace("container(\n        __first_storage,", &format!("container(\n        {storage},"))
}

fn contiguous_iterator(header: &mut Header<'_>) -> Result<()> {
    header.replace("#include <__config>", "#include <__assert>\n#include <__config>")?;
    let step = |count| step_check("_Iter", &format!("step(this, sizeof(value_type), {count})"));
    header.before("++__i_;", &step("1"))?;
    header.before("--__i_;", &step("-1"))?;
    // Clang's own checks of these two would cost as much again, and find nothing more.
    for operator in ["++", "--"] {
        let declaration = format!("__wrap_iter& operator{operator}()");
        let attribute = r#"__attribute__((__no_sanitize__("null", "alignment", "pointer-overflow")))"#;
        header.replace(&declaration, &format!("{attribute} {declaration}"))?;
    }
    header.before("__i_ += __n;", &step("__n"))?;
    let element = step_check("_Iter", "element(this, _REDGREEN_STRIDE(*this))");
    header.before("return *__i_;", &element)?;
    header.before("return std::__to_address(__i_);", &element)?;
    // A copy does not stay stale where the library makes it.
    let fresh = |iterator| step_check("_Iter", &format!("fresh({iterator}, _REDGREEN_STRIDE(*this))"));
    header.before("return __i_[__n];", &fresh("this"))?;
    header.before("__wrap_iter __w(*this);", &fresh("this"))?;
    header.replace(
        ": __i_(__u.__i_) {}",
        &format!(": __i_(__u.__i_) {{ {}; }}", fresh("__builtin_addressof(__u)")),
    )?;
    // The calls of `base` that are saved pay for those of the checks.
    header.replace("private:\n  iterator_type __i_;", "public:\n  iterator_type __i_;")?;
    let compare = step_check("_Iter1", "compare _REDGREEN_PAIR(__x, __y)");
    for operator in ["==", "<", "<=>", "-"] {
        header.replace(
            &format!("return __x.base() {operator} __y.base();"),
            &format!("return {compare}, __x.__i_ {operator} __y.__i_;"),
        )?;
    }
    let stride = "template <class _Tp>\nstruct __redgreen_stride<std::__wrap_iter<_Tp*> > {\n  \
        static const __SIZE_TYPE__ value = _REDGREEN_SIZE(_Tp);\n};\n";
    append(header.sysroot, header.name, stride)
}

fn vector(header: &mut Header<'_>) -> Result<()> {
    let hook =
        |name: &str, rest: &str| check("pointer", &format!("vector_{name}(this, sizeof(_Tp), {rest})"));
    let changes = |kept: &str, call: &str| hook("changes", &format!("{kept}, __redgreen_{call}"));
    header.replace(
        "__n < size(), \"vector[]",
        "__n < size() || _REDGREEN_ALLOWS(__is_pointer(pointer), vector_index(this, sizeof(_Tp), __n)), \"vector[]",
    )?;
    header.replace("std::distance(__first, __last)", CHECKED_DISTANCE)?;

    let erase = |first, last| hook("erase", &format!("__builtin_addressof({first}), {last}"));
    header.after("::erase(const_iterator __position) {", &erase("__position", "nullptr"))?;
    header.after(
        "::erase(const_iterator __first, const_iterator __last) {",
        &erase("__first", "__builtin_addressof(__last)"),
    )?;
    let position =
        check("pointer", "vector_position(this, __builtin_addressof(__position), __redgreen_insert)");
    header.before(
        "pointer __p = this->__begin_ + (__position - begin());",
        &format!("{position}; {SAVE_SITE}"),
    )?;
    header.before("difference_type __off = __position - begin();", &format!("{position}; {SAVE_SITE}"))?;
    header.after(
        "const_iterator __position, _Iterator __first, _Sentinel __last, difference_type __n) {",
        "_REDGREEN_CHECK_IF((__is_same(_Iterator, iterator) || __is_same(_Iterator, const_iterator)) && \
         __is_pointer(pointer) && __n > 0, vector_source(this, (const void*)__builtin_addressof(__first)))",
    )?;
    // Adding at the end, with room for it, invalidates only end(). libstdc++'s debug mode lets that pass too.
    header.before("difference_type __n = __old_last - __to;", &changes("__from_s - __begin_", "insert"))?;
    header.before("this->__destruct_at_end(this->__end_ - 1);", &changes("size() - 1", "pop_back"))?;
    header.replace(
        "this->__destruct_at_end(this->__begin_ + __sz);",
        &format!("{}, this->__destruct_at_end(this->__begin_ + __sz);", changes("__sz", "resize")),
    )?;
    header.after("void clear() _NOEXCEPT {", &changes("0", "clear"))?;
    // The destructor searches for no iterators: its storage is freed, which shows by itself.
    header.replace("__vec_.clear();", "__vec_.__destruct_at_end(__vec_.__begin_);")?;
    for start in [
        "::__vdeallocate() _NOEXCEPT {",
        "::__assign_with_sentinel(_Iterator __first, _Sentinel __last) {",
        "::__assign_with_size(_Iterator __first, _Sentinel __last, difference_type __n) {",
        "::assign(size_type __n, const_reference __u) {",
    ] {
        header.after(start, &changes("0", "assign"))?;
    }

    // Until the elements have moved, an exception leaves every iterator valid.
    for start in [
        "::__emplace_back_slow_path(_Args&&... __args) {",
        "::__append(size_type __n) {",
        "::__append(size_type __n, const_reference __x) {",
        "::reserve(size_type __n) {",
        "::shrink_to_fit() _NOEXCEPT {",
    ] {
        header.after(start, SAVE_SITE)?;
    }
    for (ending, old, call) in [
        ("__v.__end_++;\n  __swap_out_circular_buffer(__v)", "__v", "push_back"),
        ("(__n);\n    __swap_out_circular_buffer(__v)", "__v", "resize"),
        ("(__n, __x);\n    __swap_out_circular_buffer(__v)", "__v", "resize"),
        ("this->__alloc_);\n    __swap_out_circular_buffer(__v)", "__v", "reserve"),
        ("capacity())\n        __swap_out_circular_buffer(__v)", "__v", "shrink_to_fit"),
        ("= __swap_out_circular_buffer(__v, __p)", "__v", "insert"),
        ("= __swap_out_circular_buffer(__merged, __p)", "__merged", "insert"),
    ] {
        let moved = hook("moved", &format!("__builtin_addressof({old}), __redgreen_{call}"));
        header.replace(ending, &format!("{ending}, {RESTORE_SITE}, {moved}"))?;
    }
    Ok(())
}

/// Where the compiled library has a function, the glue's `memory/strings.cc` must instantiate it again.
fn string(header: &mut Header<'_>) -> Result<()> {
    let hook = |call: &str| format!("_REDGREEN_CHECK_STRING(string_{call})");
    let changes = |kept: &str, call: &str| hook(&format!("changes(this, {kept}, __redgreen_{call})"));
    header.replace(
        "__pos <= size(), \"string index",
        "__pos <= size() || _REDGREEN_ALLOWS(__is_pointer(pointer) && sizeof(_CharT) == 1, string_index(this, __pos)), \
         \"string index",
    )?;
    header.replace("std::distance(__first, __last)", CHECKED_DISTANCE)?;
    header.replace(
        "~basic_string() {\n    __annotate_delete();",
        &format!("~basic_string() {{\n    __annotate_delete(); {};", hook("ends(this)")),
    )?;

    header.after("::erase(const_iterator __pos) {", &hook("erase(this, &__pos, nullptr)"))?;
    header.after(
        "::erase(const_iterator __first, const_iterator __last) {",
        &hook("erase(this, &__first, &__last)"),
    )?;
    header.before(
        "if (__n == npos) {\n    __erase_to_end(__pos);",
        &format!("if (__n) {}", changes("__pos", "erase")),
    )?;
    header.after("::clear() _NOEXCEPT {", &changes("0", "clear"))?;
    let position = hook("position(this, &__pos, __redgreen_insert)");
    header.before("difference_type __p = __pos - begin();", &position)?;
    header.before("size_type __ip = static_cast<size_type>(__pos - begin());", &position)?;
    header.after("::insert(const_iterator __pos, value_type __c) {", &position)?;
    header.after("size_type __ip  = static_cast<size_type>(__pos - begin());", &changes("__ip", "insert"))?;
    header.before("if (__old_cap + 1 != __min_cap)", &changes("0", "append"))?;
    header
        .after("::reserve(size_type __requested_capacity) {", &hook("reserve(this, __requested_capacity)"))?;
    header.after("data(), __size + 1);", &changes("0", "reserve"))
}

/// The memory checks let a character that is unset be copied, and know nothing of a short string that has grown.
fn string_view(header: &mut Header<'_>) -> Result<()> {
    let used = |view| step_check("_CharT*", &format!("string_view({view})"));
    header.replace("\"), __data_[", &format!("\"), {}, __data_[", used("this")))?;
    header.before_result("const_iterator(__data_);", &used("this"))?;
    header.before_result("__lhs.compare(__rhs) == 0;", &format!("{}, {}", used("&__lhs"), used("&__rhs")))
}

fn deque(header: &mut Header<'_>) -> Result<()> {
    let fresh = |iterator| step_check("pointer", &format!("fresh({iterator}, 0)"));
    for text in [
        "return *__ptr_;",
        "return __ptr_; }",
        "if (++__ptr_ - *__m_iter_ == __block_size) {",
        "if (__ptr_ == *__m_iter_) {",
        "if (__n != 0) {\n      __n += __ptr_",
    ] {
        header.before(text, &fresh("this"))?;
    }
    header.replace("__ptr_(__it.__ptr_) {}", &format!("__ptr_(__it.__ptr_) {{ {}; }}", fresh("&__it")))?;
    let compare = step_check("pointer", "deque_compare(&__x, &__y)");
    header.before("return __x.__ptr_ == __y.__ptr_;", &compare)?;
    header.before("return __x.__m_iter_ < __y.__m_iter_ ||", &compare)?;
    header.before("if (__x.__m_iter_ < __y.__m_iter_)", &compare)?;

    let changes = |only: &str, call: &str| {
        check(
            "pointer",
            &format!("deque_changes(this, __block_size * sizeof(_Tp), {only}, __redgreen_{call})"),
        )
    };
    let position =
        |name, call| check("pointer", &format!("deque_position(this, &{name}, __redgreen_{call})"));
    // Both `insert` and `erase` end with the same line.
    let start = format!("{SAVE_SITE}; [[__maybe_unused__]] const size_type __size_before = size()");
    header
        .before("size_type __pos     = __p - begin();", &format!("{}; {start}", position("__p", "insert")))?;
    header.replace(
        "}\n  return begin() + __pos;",
        &format!(
            "}}\n  {RESTORE_SITE}; if (size() > __size_before) {};\n  return begin() + __pos;",
            changes("nullptr", "insert")
        ),
    )?;
    for (side, ending) in [("back", ");\n  ++__size();"), ("front", "--__start_;\n  ++__size();")] {
        header.before(&format!("\n  if (__{side}_spare() == 0)"), SAVE_SITE)?;
        header.after(ending, &format!("{RESTORE_SITE}; {}", changes("nullptr", &format!("push_{side}"))))?;
    }
    for side in ["front", "back"] {
        let pop = step_check(
            "pointer",
            &format!("deque_pop(this, (const void*)__builtin_addressof({side}()), sizeof(_Tp))"),
        );
        header.after(&format!("pop_{side} called on an empty deque\");"), &pop)?;
    }
    // Erasing at either end leaves the other elements where they are.
    let checks = format!("{}; {start}", position("__f", "erase"));
    header.after("::erase(const_iterator __f) {", &checks)?;
    header.after("::erase(const_iterator __f, const_iterator __l) {", &checks)?;
    let erased =
        |count| changes(&format!("__pos == 0 || __pos + {count} == __old_sz ? &__f : nullptr"), "erase");
    header.before("if (static_cast<size_type>(__pos) <= (size() - 1) / 2)", &erased("1"))?;
    header.before("if (static_cast<size_type>(__pos) <= (size() - __n) / 2)", &erased("__n"))?;
    header.after("::clear() _NOEXCEPT {", &format!("if (!empty()) {}", changes("nullptr", "clear")))
}

/// The type of the one member of a list's or a tree's iterator.
const NODE: &str = "decltype(__ptr_)";

/// Dereferencing end() is always checked, since no memory check would notice it.
fn node_use(container: &str, how: &str) -> String {
    let call = format!("{container}_use(this, __redgreen_{how})");
    if how == "read" { check(NODE, &call) } else { step_check(NODE, &call) }
}

fn list(header: &mut Header<'_>) -> Result<()> {
    let used = |how| node_use("list", how);
    let element = check(NODE, "list_element(this, sizeof(*__ptr_->__as_node()))");
    header.before("return __ptr_->__as_node()->__get_value();", &element)?;
    header.before("return pointer_traits<pointer>::pointer_to(__ptr_->__as_node()", &element)?;
    header.before("__ptr_ = __ptr_->__next_;", &used("advance"))?;
    header.before("__ptr_ = __ptr_->__prev_;", &used("retreat"))?;
    header.before_result("__x.__ptr_ == __y.__ptr_;", &step_check(NODE, "list_compare(&__x, &__y)"))?;

    let position = |list, name, call| {
        check("__base_pointer", &format!("list_position(&{list}__end_, &{name}, __redgreen_{call})"))
    };
    for start in [
        "::insert(const_iterator __p, const value_type& __x) {",
        "::insert(const_iterator __p, value_type&& __x) {",
        "::insert(const_iterator __p, size_type __n, const value_type& __x) {",
        "::__insert_with_sentinel(const_iterator __p, _Iterator __f, _Sentinel __l) {",
        "::emplace(const_iterator __p, _Args&&... __args) {",
    ] {
        header.after(start, &position("this->", "__p", "insert"))?;
    }
    header.after("::erase(const_iterator __p) {", &position("this->", "__p", "erase"))?;
    header.after(
        "::erase(const_iterator __f, const_iterator __l) {\n  if (__f != __l) {",
        &check("__base_pointer", "list_erase(&this->__end_, &__f, &__l)"),
    )?;
    let target = position("this->", "__p", "splice");
    header.after("::splice(const_iterator __p, list& __c) {", &target)?;
    for (rest, source) in [("const_iterator __i", "__i"), ("const_iterator __f, const_iterator __l", "__f")] {
        let checks = format!("{target}; {}", position("__c.", source, "splice"));
        header.after(&format!("::splice(const_iterator __p, list& __c, {rest}) {{"), &checks)?;
    }
    Ok(())
}

fn forward_list(header: &mut Header<'_>) -> Result<()> {
    let used = |how| node_use("chain", how);
    let node = "std::__static_fancy_pointer_cast<__node_pointer>(__ptr_)";
    header.before(&format!("return {node}"), &used("read"))?;
    header.before(&format!("return pointer_traits<pointer>::pointer_to({node}"), &used("read"))?;
    header.before(
        "__ptr_ = std::__static_fancy_pointer_cast<__begin_node_pointer>(__ptr_->__next_);",
        &used("advance"),
    )?;
    let position = |name, call| {
        check(
            "__node_pointer",
            &format!("chain_position(&this->__before_begin_, &{name}, __redgreen_{call})"),
        )
    };
    header.before("__begin_node_pointer const __r = __p.__ptr_;", &position("__p", "insert"))?;
    header.before("__begin_node_pointer __r = __p.__ptr_;", &position("__p", "insert"))?;
    header.after("::erase_after(const_iterator __f) {", &position("__f", "erase"))
}

fn tree(header: &mut Header<'_>) -> Result<()> {
    let used = |how| node_use("tree", how);
    header.before("return __get_np()->__value_;", &used("read"))?;
    header.before("return pointer_traits<pointer>::pointer_to(__get_np()->__value_);", &used("read"))?;
    header.before("__ptr_ = std::__tree_next_iter<", &used("advance"))?;
    header.before("__ptr_ = static_cast<__end_node_pointer>(std::__tree_prev_iter<", &used("retreat"))?;
    header.before_result("__x.__ptr_ == __y.__ptr_;", &step_check(NODE, "tree_compare(&__x, &__y)"))?;

    let position = |name, call| {
        check("__node_pointer", &format!("tree_position(&__end_node_, &{name}, __redgreen_{call})"))
    };
    header.after("::erase(const_iterator __p) {", &position("__p", "erase"))?;
    header.after("::__node_handle_extract(const_iterator __p) {", &position("__p", "erase"))?;
    header.before("if (__hint == end() || ", &position("__hint", "insert"))?;
    // `erase` goes through the iterator of a node that it has already taken out, which looks like the end.
    header.replace("const_cast<value_type&>(*__p)", "__np->__value_")
}

fn hash_table(header: &mut Header<'_>) -> Result<()> {
    let hook = |call: &str| check("__next_pointer", call);
    let step = |call: &str| step_check("__next_pointer", call);
    // The iterators of a single bucket have the same assertions, and their node first too.
    for (verb, how) in [("dereference", "read"), ("increment", "advance")] {
        let assertion =
            format!("_LIBCPP_ASSERT_NON_NULL(\n        __node_ != nullptr, \"Attempted to {verb}");
        header.before(&assertion, &step(&format!("chain_use(this, __redgreen_{how})")))?;
    }
    header.before("return __x.__node_ == __y.__node_;", &step("chain_compare(&__x, &__y)"))?;
    header.replace(
        "_NOEXCEPT : __node_(__x.__node_) {}",
        &format!("_NOEXCEPT : __node_(__x.__node_) {{ {}; }}", step("chain_compare(&__x, &__x)")),
    )?;
    header.after("::erase(const_iterator __p) {", &hook("hash_erase(this, bucket_count(), &__p)"))?;
    header.after("::__emplace_unique_key_args(_Key const& __k, _Args&&... __args) {", SAVE_SITE)?;
    header.after("__construct_node_hash(__hash, std::forward<_Args>(__args)...);", RESTORE_SITE)?;
    header.replace(
        "__do_rehash<_UniqueKeys>(__n);",
        &format!("__do_rehash<_UniqueKeys>(__n), {};", hook("hash_rehashed(this, sizeof(*this), __n)")),
    )
}

//! Checks of what libc++'s algorithms require, with the macros of `engine/guest/include/__redgreen_order`.

use anyhow::Result;
use redgreen_runner::Files;

use crate::toolchain::editing::replace;

/// Each entry is a header, the start of a statement in it, and the check to put before that.
/// The functions that start with `__` serve `std::ranges` too.
const CHECKS: [(&str, &str, &str); 16] = [
    (
        "__algorithm/sort.h",
        "std::__debug_randomize_range<_AlgPolicy>(__first, __last);",
        r#"ORDER(__any_order, "std::sort", __first, __last, __comp)"#,
    ),
    (
        "__algorithm/stable_sort.h",
        "__unique_temporary_buffer<value_type> __unique_buf;",
        r#"ORDER(__any_order, "std::stable_sort", __first, __last, __comp)"#,
    ),
    (
        "__algorithm/partial_sort.h",
        "std::__debug_randomize_range<_AlgPolicy>(__first, __last);",
        r#"ORDER(__any_order, "std::partial_sort", __first, __last, __comp)"#,
    ),
    (
        "__algorithm/nth_element.h",
        "std::__debug_randomize_range<_AlgPolicy>(__first, __last);",
        r#"ORDER(__any_order, "std::nth_element", __first, __last, __comp)"#,
    ),
    (
        "__algorithm/make_heap.h",
        "__comp_ref_type<_Compare> __comp_ref = __comp;",
        r#"ORDER(__any_order, "the heap", __first, __last, __comp)"#,
    ),
    (
        "__algorithm/push_heap.h",
        "typename iterator_traits<_RandomAccessIterator>::difference_type __len = __last - __first;",
        r#"ORDER(__heap_but_last, "the heap", __first, __last, __comp)"#,
    ),
    ("__algorithm/pop_heap.h", "std::__pop_heap<_ClassicAlgPolicy>(", "POP()"),
    (
        "__algorithm/sort_heap.h",
        "__comp_ref_type<_Compare> __comp_ref = __comp;",
        r#"ORDER(__heap, "the heap", __first, __last, __comp)"#,
    ),
    (
        "__algorithm/inplace_merge.h",
        "difference_type __buf_size  ",
        r#"ORDER(__sorted, "std::inplace_merge", __first, __middle, __comp)
           _REDGREEN_CHECK_ORDER(__sorted, "std::inplace_merge", __middle, __last, __comp)"#,
    ),
    (
        "__algorithm/lower_bound.h",
        "const auto __dist = _IterOps<_AlgPolicy>::distance(__first, __last);",
        "SEARCH(__search, __proj)",
    ),
    (
        "__algorithm/upper_bound.h",
        "auto __len = _IterOps<_AlgPolicy>::distance(__first, __last);",
        "SEARCH(__search_after, __proj)",
    ),
    (
        "__algorithm/equal_range.h",
        "auto __len  = _IterOps<_AlgPolicy>::distance(__first, __last);",
        "SEARCH(__search, __proj) _REDGREEN_CHECK_SEARCH(__search_after, __proj)",
    ),
    (
        "__algorithm/copy_move_common.h",
        "std::__constexpr_memmove(__result, __first, __element_count(__n));\n\n  return std::make_pair(__last, __result + __n);",
        "COPY()",
    ),
    ("list", "__sort(begin(), end(), this->__size_, __comp);", "LIST()"),
    (
        "__tree",
        "++size();\n}\n\ntemplate <class _Tp, class _Compare, class _Allocator>\ntemplate <class _Key, class... _Args>",
        "TREE()",
    ),
    ("__algorithm/binary_search.h", "__first = std::lower_bound<", "SEARCH(__search_after, __order::__same)"),
];

/// The algorithms that take two sorted ranges, each with the start of its last statement and its comparator.
const OF_TWO_RANGES: [(&str, &str, &str); 8] = [
    ("merge", "return std::__merge<", "__comp"),
    ("includes", "return std::__includes(", "__comp"),
    ("set_union", "return std::__set_union<", "__comp"),
    ("set_difference", "return std::__set_difference<", "__comp"),
    ("set_difference", "return std::__set_difference(", "__order::__usual"),
    ("set_intersection", "return std::__set_intersection<_ClassicAlgPolicy,", "__comp"),
    ("set_intersection", "return std::__set_intersection<_ClassicAlgPolicy>", "__order::__usual"),
    ("set_symmetric_difference", "return std::__set_symmetric_difference<", "__comp"),
];

pub(super) fn apply(sysroot: &mut Files) -> Result<()> {
    for (header, statement, check) in CHECKS {
        add_check(sysroot, header, statement, check)?;
    }
    for (name, statement, comparator) in OF_TWO_RANGES {
        let check = format!("BOTH_SORTED(\"std::{name}\", {comparator})");
        add_check(sysroot, &format!("__algorithm/{name}.h"), statement, &check)?;
    }
    // Execution policies, which all run on the one thread.
    replace(
        sysroot,
        "c++/__config",
        "EXPERIMENTAL_PSTL _LIBCPP_HAS_EXPERIMENTAL_LIBRARY",
        "EXPERIMENTAL_PSTL 1",
    )
}

fn add_check(sysroot: &mut Files, header: &str, statement: &str, check: &str) -> Result<()> {
    let header = format!("c++/{header}");
    replace(sysroot, &header, statement, &format!("_REDGREEN_CHECK_{check} {statement}"))?;
    replace(sysroot, &header, "include <__config>\n", "include <__config>\n#include <__redgreen_order>\n")
}

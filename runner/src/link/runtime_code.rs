//! Rewrites the runtime's code as the user's is rewritten, so that it counts its work and checks memory too.

use std::collections::HashMap;

use wasm_encoder::CodeSection;
use wasmparser::{KnownCustom, Name, Parser, Payload, TypeRef};

use super::library_classes::notices_in_runtime;
use super::watch::Watch;
use crate::instrument::{Callee, CalleeRole, Checks, Context, Helper, Scrutiny, Subject, instrument};
use crate::wasm::{Signature, Unreadable};

pub(super) const SHADOW_VARIABLE: &str = "redgreen_shadow_distance";
/// It comes after the stack pointer.
const FUEL_GLOBAL: u32 = 1;

/// The starts of the symbols of the checks themselves, which are left as they are.
const UNTOUCHED: [&str; 7] = [
    "_start",
    "redgreen_shadow_",
    "_ZN8redgreen6shadow",
    "_ZZN8redgreen6shadow",
    "__asan_",
    "__sanitizer_",
    "redgreen_tick",
];
/// libc's allocator. Ours is in the namespace `redgreen::heap`.
const ALLOCATOR: [&str; 6] = ["dlmalloc", "dlfree", "malloc", "free", "prepend_alloc", "sbrk"];
/// libc's functions that use all that they read. `pop_arg` takes the arguments of `printf`.
const READERS: &[&str] = &[
    "strlen",
    "strcmp",
    "strncmp",
    "strcasecmp",
    "strncasecmp",
    "__strchrnul",
    "__memrchr",
    "memchr",
    "memcmp",
    "__stpcpy",
    "__stpncpy",
    "strncat",
    "strspn",
    "strcspn",
    "strstr",
    "strtok",
    "atoi",
    "atol",
    "atoll",
    "wcslen",
    "wmemchr",
    "pop_arg",
    "__intscan",
    "__floatscan",
    "mktime",
    "__tm_to_secs",
];
/// Parts of the symbols of precompiled templates that do, unless they are for strings: those have unset
/// bytes that optimised code reads in case it needs them.
const READING_TEMPLATES: &[&str] = &[
    "8redgreen5EqualI",
    "8redgreen7UnequalI",
    "8redgreen4LessI",
    "8redgreen6AtMostI",
    "8redgreen7GreaterI",
    "8redgreen7AtLeastI",
    "8redgreen7RelatedI",
    "St3__23maxB",
    "St3__23minB",
    "St3__26__findB",
    "St3__24findB",
    "__find_equal",
    "__lower_bound",
    "__count_unique",
    "__introsort",
    "__insertion_sort",
    "St3__26__sortI",
    "8redgreen13decompositioneqI",
    "8redgreen13decomposition5IsMetI",
    "7testing7MessagelsI",
    "St3__26__lessIvvEcl",
    "St3__24lessI",
    "St3__210__equal_tocl",
    "St3__219__map_value_compareI",
    "St3__211max_elementB",
    "St3__213__max_elementB",
    "St3__210accumulateB",
    "St3__211partial_sumB",
    "St3__219adjacent_differenceB",
    "St3__25equalB",
    "St3__217__equal_iter_implB",
    "St3__213__hash_memoryE",
    "St3__221__murmur2_or_cityhashI",
];

fn scrutiny_of(symbol: &str) -> Option<Scrutiny> {
    if UNTOUCHED.iter().any(|start| symbol.starts_with(start)) && !symbol.starts_with("__asan_mem") {
        None
    } else if ALLOCATOR.contains(&symbol) || symbol.contains("8redgreen4heap") {
        Some(Scrutiny::Allocator)
    } else if READERS.contains(&symbol)
        || (READING_TEMPLATES.iter().any(|part| symbol.contains(part)) && !symbol.contains("basic_string"))
    {
        Some(Scrutiny::Reader)
    } else {
        Some(Scrutiny::Optimised)
    }
}

/// The functions of the module that `wasm-ld` wrote.
#[derive(Default)]
pub(super) struct RuntimeCode<'a> {
    pub(super) types: Vec<Signature>,
    /// Of each function, the imported ones included.
    pub(super) signatures: Vec<u32>,
    tick: Option<u32>,
    bodies: Vec<&'a [u8]>,
    names: HashMap<u32, &'a str>,
}

impl<'a> RuntimeCode<'a> {
    pub(super) fn read(linked: &'a [u8]) -> Result<Self, Unreadable> {
        let mut code = Self::default();
        for payload in Parser::new(0).parse_all(linked) {
            match payload? {
                Payload::TypeSection(section) => code.types = Signature::read_all(section)?,
                Payload::ImportSection(section) => {
                    for import in section {
                        let import = import?;
                        if let TypeRef::Func(signature) = import.ty {
                            code.tick =
                                code.tick.or((import.name == "tick").then_some(code.signatures.len() as u32));
                            code.signatures.push(signature);
                        }
                    }
                }
                Payload::FunctionSection(section) => code.signatures.extend(section.into_iter().flatten()),
                Payload::CodeSectionEntry(body) => code.bodies.push(&linked[body.range()]),
                Payload::CustomSection(section) => {
                    let KnownCustom::Name(subsections) = section.as_known() else { continue };
                    for subsection in subsections {
                        if let Name::Function(names) = subsection? {
                            code.names.extend(
                                names.into_iter().flatten().map(|naming| (naming.index, naming.name)),
                            );
                        }
                    }
                }
                _ => {}
            }
        }
        Ok(code)
    }

    /// The memory checks are added if there is a `shadow_variable`.
    pub(super) fn instrumented(
        &self,
        shadow_variable: Option<u32>,
        page_log: u32,
    ) -> Result<CodeSection, Unreadable> {
        let indices: HashMap<&str, u32> = self.names.iter().map(|(&index, &name)| (name, index)).collect();
        let helpers = Helper::all().map(|helper| Some((helper, *indices.get(&helper.name()[..])?)));
        let helpers: HashMap<Helper, u32> = helpers.collect::<Option<_>>().ok_or(Unreadable)?;
        let helper = |helper| helpers[&helper];
        let watches = Watch::ALL.into_iter().map(|watch| Some((watch, *indices.get(&watch.name()[..])?)));
        let watches: HashMap<Watch, u32> = watches.collect::<Option<_>>().ok_or(Unreadable)?;
        let role_of = |index| match self.names.get(&index).map(|name| CalleeRole::of(name)) {
            Some(CalleeRole::RangeHandler) => CalleeRole::RangeHandler,
            _ => CalleeRole::Ordinary,
        };
        let callees = (0..).zip(&self.signatures);
        let callees =
            Vec::from_iter(callees.map(|(index, &signature)| Callee { signature, role: role_of(index) }));
        let context = Context {
            types: &self.types,
            callees: &callees,
            fuel: FUEL_GLOBAL,
            tick: self.tick.ok_or(Unreadable)?,
            page_log,
            callee_check: None,
            checks: shadow_variable.map(|shadow_variable| Checks { shadow_variable, helper: &helper }),
        };
        let mut section = CodeSection::new();
        for (index, &body) in (self.signatures.len() - self.bodies.len()..).zip(&self.bodies) {
            let symbol = self.names.get(&(index as u32)).unwrap_or(&"");
            let Some(scrutiny) = scrutiny_of(symbol) else {
                section.raw(body);
                continue;
            };
            let signature = &self.types[self.signatures[index] as usize];
            let subject =
                Subject { body, signature, scrutiny, sites: None, listing: None, is_result_used: true };
            let notices = notices_in_runtime(symbol, signature, &|watch| watches[&watch]);
            section.raw(&instrument(&subject, &context, &notices, None, None)?.body);
        }
        Ok(section)
    }
}

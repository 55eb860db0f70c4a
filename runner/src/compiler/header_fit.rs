//! Whether the precompiled header leaves a source's meaning alone.
//!
//! Only the files that the source would not have included anyway can change it. Where one of them has a macro
//! that meets a name of the source's, the source goes without the header. Where one has a function with such a
//! name, the source is compiled with the header, and again without it if a call reached that function. It is also
//! compiled again if an error suggests that two names met.

use std::collections::BTreeSet;

use super::diagnostic::{Diagnostic, Level, parse};
use super::header_index::{Index, Kind};
use super::tool::ToolRun;
use crate::files::FileKind;
use crate::frameworks::{Framework, mangled_namespaces, namespaces};
use crate::project::{Project, Unit};
use crate::scanning::uses::{Use, use_of};

/// How the library's namespaces end in a symbol, just before a function's name. A function of C's has none.
const LIBRARY_NAMESPACES: [&str; 2] = ["St3__2", "6__math"];

/// The headers whose functions have a namespace to themselves. No call reaches one without naming that, or one of its types.
const SECLUDED_HEADERS: [&str; 2] = ["__filesystem/", "redgreen/warm_up.h"];

/// The folder of the frameworks' headers, whose functions are all in namespaces.
const OUR_HEADERS: &str = "redgreen/";

/// Whether it names a header of C++'s own library, and not one of C's.
pub(super) fn is_heavy(name: &str) -> bool {
    let starts_as_cs =
        ["charconv", "chrono", "cmath", "compare", "complex", "concepts", "condition_variable"];
    !name.contains('.') && (!name.starts_with('c') || starts_as_cs.contains(&name))
}

/// Whether `unit` includes enough of C++'s library to gain, configures none of it, and needs no modules.
pub(super) fn is_worthwhile(unit: &Unit<'_>, project: &Project) -> bool {
    let mut defines = unit.scans.values().flat_map(|scan| &scan.defines).chain(&project.settings.defines);
    project.settings.use_precompiled_header
        && unit.kind != FileKind::C
        && !unit.uses_modules()
        && (unit.libraries.iter().any(|name| is_heavy(name)) || !unit.frameworks(project).is_empty())
        && !defines.any(|name| name.starts_with("_LIBCPP"))
}

/// What to look for once a source has been compiled with the header.
pub(super) struct Fit<'a> {
    unseen: BTreeSet<&'a str>,
    /// The source's functions that share a name with one in those files.
    shared_names: Vec<&'a str>,
    /// Whether it calls one with no qualifier. The other function may then be behind any error.
    calls_shared_name: bool,
    has_framework: bool,
}

impl<'a> Fit<'a> {
    /// None if the source must go without the header.
    pub(super) fn of(index: &Index<'a>, unit: &'a Unit<'_>, project: &Project) -> Option<Self> {
        let frameworks = unit.frameworks(project);
        let has_framework = !frameworks.is_empty();
        let mut included = Vec::from_iter(unit.libraries.iter().map(String::as_str));
        if has_framework {
            included.extend(Framework::ALL.iter().flat_map(|framework| framework.entry().shared_parts));
        }
        included.extend(frameworks.iter().flat_map(|framework| framework.entry().own_parts));
        let unseen = index.unseen_from(included.into_iter());
        let is_unseen = |name: &str, kind| index.declaring(name, kind).any(|file| unseen.contains(file));
        let is_shared = |name: &str| {
            let is_secluded = |file: &str| SECLUDED_HEADERS.iter().any(|start| file.starts_with(start));
            index.declaring(name, Kind::Function).any(|file| unseen.contains(file) && !is_secluded(file))
        };

        let mut shared_names = Vec::new();
        for scan in unit.scans.values() {
            let mut names = scan.functions.iter().chain(&scan.conditions).chain(&scan.defines);
            let meets_macro = names.any(|name| is_unseen(name, Kind::Macro));
            let renames = |name: &String| {
                is_unseen(name, Kind::Function) || index.declaring(name, Kind::Class).next().is_some()
            };
            // The header has already chosen how `vector<int>` and its like are printed.
            let prints_a_standard_type = scan.opens_std && scan.functions.contains("PrintTo");
            if meets_macro || scan.defines.iter().any(renames) || prints_a_standard_type {
                return None;
            }
            shared_names.extend(scan.functions.iter().map(String::as_str).filter(|name| is_shared(name)));
        }
        let opens_framework =
            namespaces().any(|name| unit.scans.values().any(|scan| scan.namespaces.contains(name)));
        // Only an argument of a framework's type then leads a call to such a function, and the object would show that.
        let is_out_of_scope = |name: &str| {
            let mut files = index.declaring(name, Kind::Function).filter(|file| unseen.contains(file));
            !opens_framework && files.all(|file| file.starts_with(OUR_HEADERS))
        };
        let mut calls_shared_name = false;
        for &name in &shared_names {
            let texts = unit.scans.keys().map(|&path| String::from_utf8_lossy(&project.files[path]));
            // Clang turns these into instructions, which name no function.
            let is_built_in =
                name.ends_with("abs") || index.declaring(name, Kind::Function).any(|file| file == "math.h");
            match texts.map(|text| use_of(name, &text)).max() {
                None | Some(Use::Never) => {}
                Some(Use::Unevaluated) => return None,
                Some(Use::Anywhere) if !is_out_of_scope(name) => return None,
                Some(_) if is_built_in => return None,
                Some(_) => calls_shared_name = true,
            }
        }
        Some(Self { unseen, shared_names, calls_shared_name, has_framework })
    }

    /// Whether the source must be compiled again without the header.
    pub(super) fn may_have_changed(&self, run: &ToolRun) -> bool {
        match parse(&run.stderr).iter().find(|diagnostic| diagnostic.level == Level::Error) {
            Some(error) => self.calls_shared_name || self.may_have_caused(error),
            None => self.shared_names.iter().any(|name| names_library_function(&run.stdout, name)),
        }
    }

    fn may_have_caused(&self, error: &Diagnostic) -> bool {
        let clashes =
            ["ambiguous", "redefinition", "redeclar", "conflict", "overloaded", "previous", "instantiation"];
        let is_clash = clashes.iter().any(|word| error.message.contains(word));
        let from_macro =
            ["expanded from macro", "defined here"].iter().any(|note| error.folded.contains(note));
        // A clash with a name that the source does include is its own, and no second try mends it.
        let in_unseen_file = self.unseen.iter().any(|file| error.folded.contains(&format!("/{file}:")));
        let may_be_ours = !self.has_framework || error.folded.contains("/redgreen/");
        let is_about_shared_name =
            self.shared_names.iter().any(|name| error.message.contains(name) || error.folded.contains(name));
        is_about_shared_name
            || (!error.folded.is_empty() && is_clash && (may_be_ours || in_unseen_file))
            || (from_macro && (!self.has_framework || in_unseen_file))
    }
}

/// Whether `object` has the symbol of a library's function called `name`.
fn names_library_function(object: &[u8], name: &str) -> bool {
    let endings = LIBRARY_NAMESPACES.into_iter().chain(mangled_namespaces().iter().map(String::as_str));
    let in_cpp = endings.map(|namespace| format!("{namespace}{}{name}", name.len()).into_bytes());
    // In the table of symbols, a name follows its length.
    let in_c = [&[name.len() as u8], name.as_bytes()].concat();
    in_cpp.chain([in_c]).any(|symbol| object.windows(symbol.len()).any(|bytes| bytes == symbol))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::Files;
    use crate::project::Settings;

    /// Whether a source with its own `swap`, and with `start` and `call`, gets the header if `header` has one too.
    fn fits_with(header: &str, start: &str, call: &str) -> bool {
        let sysroot: Files = [(format!(".sysroot/c++/{header}"), "void swap(path&, path&);".into())].into();
        let names = Index::write(&format!(". /.sysroot/c++/{header}\n"), &sysroot);
        let source = format!("{start}\nvoid swap(S&, S&);\nbool b = {call};");
        let project = Project::new([("a.cc".into(), source.into())].into(), Settings::default());
        Fit::of(&Index::read(&names).unwrap(), &Unit::new(&project, "a.cc"), &project).is_some()
    }

    #[test]
    fn a_function_that_no_call_can_reach_leaves_the_header_in_use() {
        assert!(fits_with("__filesystem/path.h", "", "noexcept(swap(s, s))"));
        assert!(!fits_with("deque", "", "noexcept(swap(s, s))"));
    }

    #[test]
    fn a_frameworks_function_is_in_reach_only_through_its_namespace() {
        assert!(fits_with("redgreen/mock/actions.h", "using namespace std;", "swap(s, s)"));
        assert!(!fits_with("redgreen/mock/actions.h", "", "noexcept(swap(s, s))"));
        assert!(!fits_with("redgreen/mock/actions.h", "using namespace ::testing;", "swap(s, s)"));
    }
}

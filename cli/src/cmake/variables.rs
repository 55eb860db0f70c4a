//! The variables in a build folder's `CMakeCache.txt`.

use std::path::Path;

struct Variable {
    name: String,
    kind: String,
    value: String,
}

pub(crate) struct Variables(Vec<Variable>);

impl Variables {
    /// None if CMake has not been run for the folder.
    pub(crate) fn of(build: &Path) -> Option<Self> {
        let bytes = std::fs::read(build.join("CMakeCache.txt")).ok()?;
        Some(Self::parse(&String::from_utf8_lossy(&bytes)))
    }

    fn parse(text: &str) -> Self {
        let variable = |line: &str| {
            let (declaration, value) = line.split_once('=')?;
            let (name, kind) = declaration.rsplit_once(':')?;
            Some(Variable { name: name.into(), kind: kind.into(), value: value.into() })
        };
        Self(text.lines().filter(|line| !line.starts_with(['#', '/'])).filter_map(variable).collect())
    }

    pub(crate) fn get(&self, name: &str) -> Option<&str> {
        Some(&self.0.iter().find(|variable| variable.name == name)?.value)
    }

    /// The names of the `option`s that are off.
    pub(crate) fn options_that_are_off(&self) -> impl Iterator<Item = &str> {
        let is_off = |value: &str| ["", "0", "OFF", "NO", "N", "FALSE"].contains(&&*value.to_uppercase());
        let options =
            self.0.iter().filter(move |variable| variable.kind == "BOOL" && is_off(&variable.value));
        options.map(|option| option.name.as_str())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_comment_is_no_variable() {
        let variables = Variables::parse("//Use X:BOOL=OFF\nA:BOOL=off\nB:BOOL=ON\nC:STRING=a:b=c\n");
        assert_eq!(Vec::from_iter(variables.options_that_are_off()), ["A"]);
        assert_eq!(variables.get("C"), Some("a:b=c"));
    }
}

//! The versions of C and C++, and how they are spelt.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// A version of C++.
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub enum Standard {
    Cpp14 = 14,
    Cpp17 = 17,
    #[default]
    Cpp20 = 20,
    Cpp23 = 23,
}

impl Standard {
    /// Every supported version, oldest first.
    pub const ALL: [Self; 4] = [Self::Cpp14, Self::Cpp17, Self::Cpp20, Self::Cpp23];
}

impl fmt::Display for Standard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "c++{}", *self as u8)
    }
}

impl FromStr for Standard {
    type Err = String;
    fn from_str(text: &str) -> Result<Self, String> {
        let year = text.trim().to_ascii_lowercase();
        let year = year.strip_prefix("c++").unwrap_or(&year);
        let known = Self::ALL.into_iter().find(|&standard| (standard as u8).to_string() == year);
        known.ok_or_else(|| unknown(text))
    }
}

fn unknown(text: &str) -> String {
    format!(
        "unknown standard \"{text}\": use c++14, c++17, c++20 or c++23; or for C, c89, c99, c11, c17 or c23, or \
         gnu89 to gnu23"
    )
}

/// An edition of the C standard.
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CEdition {
    C89 = 89,
    C99 = 99,
    C11 = 11,
    C17 = 17,
    C23 = 23,
}

impl CEdition {
    /// Every edition, oldest first.
    pub const ALL: [Self; 5] = [Self::C89, Self::C99, Self::C11, Self::C17, Self::C23];
}

/// A version of C, as `-std=` names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct CStandard {
    /// The edition that it follows.
    pub edition: CEdition,
    /// Whether `typeof` and `asm` are keywords, and the standard headers declare POSIX's and GNU's names too.
    pub has_gnu_extensions: bool,
}

/// GCC's default from version 8 to 14.
impl Default for CStandard {
    fn default() -> Self {
        Self { edition: CEdition::C17, has_gnu_extensions: true }
    }
}

impl fmt::Display for CStandard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.has_gnu_extensions { "gnu" } else { "c" }, self.edition as u8)
    }
}

impl FromStr for CStandard {
    type Err = String;
    fn from_str(text: &str) -> Result<Self, String> {
        let name = text.trim().to_ascii_lowercase();
        let year_at = name.rfind([':', 'c', 'u']);
        let (dialect, year) = name.split_at(year_at.map_or(0, |at| at + 1));
        let edition = match (dialect, year) {
            ("c" | "gnu", "89" | "90") | ("iso9899:", "1990" | "199409") => CEdition::C89,
            ("c" | "gnu", "99" | "9x") | ("iso9899:", "1999" | "199x") => CEdition::C99,
            ("c" | "gnu", "11" | "1x") | ("iso9899:", "2011") => CEdition::C11,
            ("c" | "gnu", "17" | "18") | ("iso9899:", "2017" | "2018") => CEdition::C17,
            ("c" | "gnu", "23" | "2x") | ("iso9899:", "2024") => CEdition::C23,
            ("", "ansi") => CEdition::C89,
            _ => return Err(unknown(text)),
        };
        Ok(Self { edition, has_gnu_extensions: dialect == "gnu" })
    }
}

/// The versions that someone has asked for: at most one for each language, as in `c99` or `c++17 c99`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct StandardChoice {
    /// Of C++.
    pub cpp: Option<Standard>,
    /// Of C.
    pub c: Option<CStandard>,
}

impl StandardChoice {
    /// This choice, with `other`'s for a language that it leaves open.
    pub fn or(self, other: Self) -> Self {
        Self { cpp: self.cpp.or(other.cpp), c: self.c.or(other.c) }
    }

    /// `usual`, with what is chosen in its place.
    pub fn over(self, usual: Standards) -> Standards {
        Standards { cpp: self.cpp.unwrap_or(usual.cpp), c: self.c.unwrap_or(usual.c) }
    }
}

impl fmt::Display for StandardChoice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = [self.cpp.map(String::from), self.c.map(String::from)];
        f.write_str(&Vec::from_iter(names.into_iter().flatten()).join(" "))
    }
}

impl FromStr for StandardChoice {
    type Err = String;
    fn from_str(text: &str) -> Result<Self, String> {
        let mut choice = Self::default();
        for name in text.split([' ', ',']).filter(|name| !name.is_empty()) {
            let is_repeated = match name.parse() {
                Ok(c) => choice.c.replace(c).is_some(),
                Err(_) => choice.cpp.replace(name.parse()?).is_some(),
            };
            if is_repeated {
                return Err(format!("\"{text}\" has two standards for one language: keep one"));
            }
        }
        if choice == Self::default() { Err(unknown(text)) } else { Ok(choice) }
    }
}

/// The version of each language. Its text leaves out the default version of C, so older releases can read that.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Standards {
    /// Of C++.
    pub cpp: Standard,
    /// Of C.
    pub c: CStandard,
}

impl From<Standard> for Standards {
    fn from(cpp: Standard) -> Self {
        Self { cpp, ..Self::default() }
    }
}

impl fmt::Display for Standards {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let c = if self.c == CStandard::default() { None } else { Some(self.c) };
        StandardChoice { cpp: Some(self.cpp), c }.fmt(f)
    }
}

impl FromStr for Standards {
    type Err = String;
    fn from_str(text: &str) -> Result<Self, String> {
        Ok(text.parse::<StandardChoice>()?.over(Self::default()))
    }
}

/// What serde needs to store each as its text.
macro_rules! stored_as_text {
    ($($name:ty),*) => {$(
        impl TryFrom<String> for $name {
            type Error = String;
            fn try_from(text: String) -> Result<Self, String> {
                text.parse()
            }
        }

        impl From<$name> for String {
            fn from(value: $name) -> String {
                value.to_string()
            }
        }
    )*};
}

stored_as_text!(Standard, CStandard, StandardChoice, Standards);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_of_a_version_is_read() {
        for (text, shown) in [
            ("c++17", "c++17"),
            ("17", "c++17"),
            ("C99", "c++20 c99"),
            ("gnu90, c++14", "c++14 gnu89"),
            ("ansi", "c++20 c89"),
            ("iso9899:2011", "c++20 c11"),
            ("c18", "c++20 c17"),
            ("gnu17", "c++20"),
            ("c++23 gnu2x", "c++23 gnu23"),
        ] {
            let standards: Standards = text.parse().unwrap();
            assert_eq!(standards.to_string(), shown);
            assert_eq!(shown.parse(), Ok(standards));
        }
    }

    #[test]
    fn an_unknown_or_a_second_version_is_refused() {
        for text in ["", "c", "c98", "99", "gnu", "c++98", "c99 c11", "c++17 c++20", "iso9899:99", "é"] {
            assert!(text.parse::<Standards>().is_err(), "{text}");
        }
    }
}

//! Which of the mismatches that Clang finds in a format do harm. It names the types, and they are judged here.

use super::conversions::Direction;

/// How a format and its arguments do not fit. The marks carry its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mismatch {
    Printed,
    Scanned,
    NoAddress,
    TooFew,
}

impl TryFrom<u32> for Mismatch {
    type Error = ();

    fn try_from(number: u32) -> Result<Self, ()> {
        [Self::Printed, Self::Scanned, Self::NoAddress, Self::TooFew].get(number as usize).copied().ok_or(())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Harmless,
    /// Right where `long` has 64 bits. Here the conversion needs this length.
    Resize(&'static str),
    Wrong(Mismatch),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Base {
    Bool,
    Char,
    Short,
    Int,
    Long,
    LongLong,
    Float,
    Double,
    LongDouble,
    Void,
    /// Known to be a structure or a class.
    Record,
    Unknown,
}

/// A type as a diagnostic has it.
pub(super) struct Type<'a> {
    /// As the user knows it.
    pub(super) name: &'a str,
    /// With no alias left in it.
    pub(super) canonical: &'a str,
    base: Base,
    pointers: usize,
}

impl<'a> Type<'a> {
    /// Reads `'NAME'` or `'NAME' (aka 'CANONICAL')`.
    pub(super) fn read(quoted: &'a str) -> Option<Self> {
        let mut names = quoted.split('\'').skip(1).step_by(2);
        let name = names.next()?;
        let canonical = names.next().unwrap_or(name);
        // A pointer to an array has the address of its first element.
        let words = canonical.split('[').next()?.split([' ', '*', '(', ')']);
        let is_essential =
            |word: &&str| !["", "const", "volatile", "restrict", "signed", "unsigned"].contains(word);
        let base = match Vec::from_iter(words.filter(is_essential))[..] {
            // The width of `int_fast32_t` and its kin is each system's own choice.
            _ if name.contains("int_fast") => Base::Unknown,
            ["bool" | "_Bool"] => Base::Bool,
            ["char" | "char8_t" | "std::byte"] => Base::Char,
            ["short"] => Base::Short,
            ["int"] => Base::Int,
            ["long"] => Base::Long,
            ["long", "long"] => Base::LongLong,
            ["float"] => Base::Float,
            ["double"] => Base::Double,
            ["long", "double"] => Base::LongDouble,
            ["void"] => Base::Void,
            ["struct", _] => Base::Record,
            // What is nested in a template may be an enum.
            _ if canonical.trim_end_matches([' ', '*']).ends_with('>') => Base::Record,
            _ => Base::Unknown,
        };
        let outside_template = canonical.rsplit('>').next()?;
        Some(Self { name, canonical, base, pointers: outside_template.matches('*').count() })
    }

    /// Whether `canonical` means the same anywhere in a source.
    pub(super) fn is_built_in(&self) -> bool {
        !matches!(self.base, Base::Record | Base::Unknown)
    }

    fn is_real(&self) -> bool {
        matches!(self.base, Base::Float | Base::Double | Base::LongDouble)
    }

    /// Whether it is a pointer through which the bytes of a string may be reached.
    fn may_be_text(&self) -> bool {
        self.pointers == 1 && matches!(self.base, Base::Char | Base::Void | Base::Unknown)
    }

    /// The conversion that is made for it, or for what it points to when scanning. Empty if there is none.
    pub(super) fn conversion(&self, direction: Direction) -> String {
        let is_printing = direction == Direction::Printing;
        let length = match self.base {
            Base::Char if self.pointers == 1 && is_printing => return "%s".into(),
            _ if self.pointers > usize::from(!is_printing) => return String::new(),
            Base::Char => return if self.canonical.contains('[') { "%s" } else { "%c" }.into(),
            Base::Float => return "%f".into(),
            Base::Double => return if is_printing { "%f" } else { "%lf" }.into(),
            Base::LongDouble => return "%Lf".into(),
            Base::Bool | Base::Short if is_printing => "",
            Base::Short => "h",
            Base::Int => "",
            Base::Long if self.name.contains("size_t") => "z",
            Base::Long => "l",
            Base::LongLong => "ll",
            Base::Bool | Base::Void | Base::Record | Base::Unknown => return String::new(),
        };
        format!("%{length}{}", if self.canonical.contains("unsigned") { 'u' } else { 'd' })
    }
}

pub(super) fn judge(direction: Direction, wanted: &Type<'_>, given: &Type<'_>) -> Verdict {
    let resized = match (wanted.base, given.base) {
        _ if wanted.pointers != given.pointers => None,
        (Base::Long, Base::LongLong) => Some(Verdict::Resize("ll")),
        (Base::LongLong, Base::Long) => Some(Verdict::Resize("l")),
        _ => None,
    };
    resized.unwrap_or(match direction {
        Direction::Printing if misprints(wanted, given) => Verdict::Wrong(Mismatch::Printed),
        Direction::Scanning if given.pointers == 0 && given.base != Base::Unknown => {
            Verdict::Wrong(Mismatch::NoAddress)
        }
        Direction::Scanning if misscans(wanted, given) => Verdict::Wrong(Mismatch::Scanned),
        _ => Verdict::Harmless,
    })
}

/// An integer that is narrower than `long long` is passed as any other such.
fn misprints(wanted: &Type<'_>, given: &Type<'_>) -> bool {
    let is_number = given.pointers == 0;
    match (wanted.pointers, wanted.base) {
        (1, Base::Char) => !given.may_be_text() && given.canonical != "std::nullptr_t",
        (1.., _) => is_number && given.is_real(),
        _ if is_number && given.base == Base::Unknown => false,
        _ if given.base == Base::Record && is_number => true,
        (_, Base::Double) => !is_number || !matches!(given.base, Base::Float | Base::Double),
        (_, Base::LongDouble) => true,
        // `%x` and `%lu` are an old way to show an address.
        (_, Base::Long | Base::LongLong) if !is_number => false,
        _ if !is_number => !wanted.canonical.contains("unsigned"),
        _ => given.is_real() || (wanted.base == Base::LongLong) != (given.base == Base::LongLong),
    }
}

fn misscans(wanted: &Type<'_>, given: &Type<'_>) -> bool {
    match (wanted.base, given.base) {
        (Base::Void | Base::Unknown, _) | (_, Base::Void | Base::Unknown) | (Base::Char, Base::Bool) => false,
        _ => wanted.pointers != given.pointers || wanted.base != given.base,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn verdict(direction: Direction, wanted: &str, given: &str) -> Verdict {
        judge(direction, &Type::read(wanted).unwrap(), &Type::read(given).unwrap())
    }

    #[test]
    fn what_a_desktop_prints_rightly_is_no_mistake() {
        let printed = |wanted, given| verdict(Direction::Printing, wanted, given);
        assert_eq!(printed("'int'", "'size_t' (aka 'unsigned long')"), Verdict::Harmless);
        assert_eq!(printed("'char *'", "'char (*)[8]'"), Verdict::Harmless);
        assert_eq!(
            printed("'unsigned long'", "'uint64_t' (aka 'unsigned long long')"),
            Verdict::Resize("ll")
        );
        assert_eq!(printed("'long long'", "'int'"), Verdict::Wrong(Mismatch::Printed));
    }

    #[test]
    fn a_scanned_variable_has_the_size_that_a_desktop_gives_it() {
        let scanned = |wanted, given| verdict(Direction::Scanning, wanted, given);
        assert_eq!(scanned("'long *'", "'int *'"), Verdict::Wrong(Mismatch::Scanned));
        assert_eq!(scanned("'long *'", "'int64_t *' (aka 'long long *')"), Verdict::Resize("ll"));
        assert_eq!(scanned("'int *'", "'enum Colour *'"), Verdict::Harmless);
        assert_eq!(scanned("'int *'", "'int'"), Verdict::Wrong(Mismatch::NoAddress));
    }
}

//! Lays a mutant over the work. It is never written into it, so no reload, share or check ever has it.

use redgreen_course::Texts;
use redgreen_runner::mutation::Mutant;

/// `files` as the editor and a run have them.
pub(super) fn with_mutant(files: &Texts, mutant: Option<&Mutant>) -> Texts {
    let mut files = files.clone();
    if let Some(mutant) = mutant
        && let Some(text) = files.get_mut(&mutant.file)
    {
        *text = mutant.applied(text);
    }
    files
}

/// Takes `mutant` out of `edited`, which was `real` with the mutant before the edit. Gives the new real text and
/// where the mutant now is, or nothing if the edit touched the mutant itself.
pub(super) fn without_mutant(real: &str, edited: &str, mutant: &Mutant) -> Option<(String, Mutant)> {
    let shown = mutant.applied(real);
    let length = mutant.replacement.len();
    let start = match edited.starts_with(&shown[..mutant.range.start + length]) {
        true => mutant.range.start,
        false => edited.strip_suffix(&shown[mutant.range.start..])?.len(),
    };
    let text = format!("{}{}{}", &edited[..start], mutant.original, &edited[start + length..]);
    let line = edited[..start].matches('\n').count() as u32 + 1;
    Some((text, Mutant { line, range: start..start + mutant.original.len(), ..mutant.clone() }))
}

#[cfg(test)]
mod tests {
    use redgreen_runner::mutation::Operator;

    use super::*;

    #[test]
    fn an_edit_beside_a_mutant_is_kept_and_the_mutant_is_not() {
        let (original, replacement) = (">".into(), ">=".into());
        let mutant = Mutant {
            file: "a.cc".into(),
            line: 1,
            range: 2..3,
            original,
            replacement,
            operator: Operator::Boundary,
        };
        let real =
            |edited| without_mutant("a > b;", edited, &mutant).map(|(text, mutant)| (text, mutant.line));
        assert_eq!(real("a >= b;\ntest"), Some(("a > b;\ntest".into(), 1)));
        assert_eq!(real("// é\na >= b;"), Some(("// é\na > b;".into(), 2)));
        assert_eq!(real("a < b;"), None);
    }
}

//! Calls that break the rules of the C library.

use super::wording::{Scene, Wording};
use crate::check_kind::CheckKind;
use crate::compiler::Mismatch;
use crate::explain::things::{Thing, bytes};

redgreen_engine::wire_enums! {
    Overlap { Bytes, Text, Printed }
    Overrun { WritesText, ReadsText, WritesBytes, ReadsBytes }
    BadCall { NegativeSize, NullText, NoCharacter }
}

pub(super) fn words(scene: &Scene<'_>) -> Option<Wording> {
    match scene.misuse.kind {
        CheckKind::OverlappingCopy => overlap(scene),
        CheckKind::MemberOverflow => overrun(scene),
        CheckKind::FormatMismatch => mismatch(scene),
        CheckKind::ClosedFile => closed_file(scene),
        CheckKind::BadArgument => bad_call(scene),
        _ => None,
    }
}

fn thing(scene: &Scene<'_>, index: usize) -> Option<Thing> {
    scene.thing(scene.misuse.objects.get(index)?).filter(Thing::contains_address)
}

fn overlap(scene: &Scene<'_>) -> Option<Wording> {
    let function = scene.misuse.texts.first()?;
    let target = thing(scene, 0);
    let place = match (&target, thing(scene, 1)) {
        (Some(target), Some(source)) if target.offset == source.offset => {
            format!(": both are {}", target.place())
        }
        (Some(target), Some(source)) => {
            format!(": from byte {} to byte {} of {}", source.offset, target.offset, target.title)
        }
        _ => String::new(),
    };
    let copies =
        Wording::new(format!("This calls {function} with a source and a target that overlap{place}."));
    let wording = match scene.cause()? {
        Overlap::Bytes => copies,
        Overlap::Text => copies.hint(
            "To shift a string, use memmove(to, from, strlen(from) + 1). To add a string to itself, copy it first.",
        ),
        Overlap::Printed => {
            let title = target.as_ref().map(|target| format!(": {}", target.title)).unwrap_or_default();
            Wording::new(format!("This calls {function} with a string that overlaps the one that it writes to{title}."))
                .hint("To add to a string, print at its end, as in sprintf(text + strlen(text), \"%d\", n), or use a second array.")
        }
    };
    Some(wording.notes(target.into_iter().flat_map(|target| target.notes)))
}

fn overrun(scene: &Scene<'_>) -> Option<Wording> {
    let ([function, name], &[size, needed]) = (&scene.misuse.texts[..], &scene.misuse.numbers[..]) else {
        return None;
    };
    let (size, needed) = (bytes(size.cast_signed()), bytes(needed.cast_signed()));
    let owner = thing(scene, 0);
    let next = if name.ends_with(']') { "the next row" } else { "what comes next" };
    let beyond = match &owner {
        Some(owner) => format!("It runs on into {next} in {}.", owner.title),
        None => format!("It runs on into {next}."),
    };
    let past_end = |verb: &str| {
        let call = format!("This call of {function} {verb} past the end of '{name}'");
        Wording::new(format!("{call}, which has {size} and would need {needed}. {beyond}"))
    };
    let wording = match scene.cause()? {
        Overrun::WritesText => past_end("writes"),
        Overrun::WritesBytes => past_end("writes").hint(format!("Give it no more than sizeof({name}) bytes.")),
        Overrun::ReadsBytes => past_end("reads").hint(format!("Take no more than sizeof({name}) bytes.")),
        Overrun::ReadsText => Wording::new(format!("This reads '{name}' as a string, but its {size} have no '\\0'. {beyond}"))
            .hint("A C string needs room for its final '\\0'. strncpy leaves that out when the text fills the array."),
    };
    Some(wording.notes(owner.into_iter().flat_map(|owner| owner.notes)))
}

fn mismatch(scene: &Scene<'_>) -> Option<Wording> {
    let [conversion, wanted, given, fitting, argument] = &scene.misuse.texts[..] else { return None };
    let asker =
        if conversion.is_empty() { "The format".into() } else { format!("The format's {conversion}") };
    let wording =
        Wording::new(format!("{asker} needs the type {wanted}, but '{argument}' has the type {given}."));
    Some(match scene.cause()? {
        Mismatch::TooFew => Wording::new("The format has more conversions than this call has arguments.")
            .hint("Each conversion, such as %d, takes one argument. For a percent sign, write %%."),
        Mismatch::NoAddress => {
            wording.hint(format!("scanf needs the address of the variable that it fills: write &{argument}."))
        }
        _ if !fitting.is_empty() => {
            wording.hint(format!("Write {fitting} for this argument, or pass one that fits the format."))
        }
        Mismatch::Printed if given.contains("string") => wording
            .hint("printf knows only C strings: pass the c_str() of a std::string, or print it with std::cout."),
        Mismatch::Printed if given.ends_with('*') => {
            wording.hint("That is an address. Pass the value that it points to, or print the address with %p.")
        }
        Mismatch::Printed => wording.hint("printf knows only numbers, characters and C strings: print each member."),
        Mismatch::Scanned => wording.hint(
            "scanf fills only numbers, characters and arrays of char. Read into one of those, and assign from it.",
        ),
    })
}

fn closed_file(scene: &Scene<'_>) -> Option<Wording> {
    let &[opened, closed] = &scene.misuse.sites[..] else { return None };
    let wording = match scene.misuse.texts.first()?.as_str() {
        "fclose" => Wording::new("This closes a file that has already been closed.")
            .hint("Close each file once. It is simplest if the function that opens a file also closes it."),
        function => Wording::new(format!("This calls {function} on a file that has been closed.")),
    };
    Some(wording.notes(scene.note("opened at", opened)).notes(scene.note("closed at", closed)))
}

fn bad_call(scene: &Scene<'_>) -> Option<Wording> {
    let function = scene.misuse.texts.first()?;
    let number = || Some((*scene.misuse.numbers.first()? as u32).cast_signed());
    Some(match scene.cause()? {
        BadCall::NegativeSize => Wording::new(format!(
            "This calls {function} with a negative size: {}.",
            number()?
        ))
        .hint(
            "A size has no sign, so a negative one counts as huge. Check the subtraction that it comes from.",
        ),
        BadCall::NullText => Wording::new(format!("This passes a null pointer to {function}, for %s."))
            .hint("Check the pointer first, as in text ? text : \"\"."),
        BadCall::NoCharacter => {
            Wording::new(format!("This calls {function} with {}, which is no character's code.", number()?))
                .hint(format!("{function} tests one character, such as text[i], and not a number."))
        }
    })
}

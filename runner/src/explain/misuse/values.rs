//! Values that their types cannot hold.

use super::wording::{Scene, Wording};
use crate::check_kind::CheckKind;
use crate::explain::things::{Thing, bytes};
use crate::scanning::located::code;

redgreen_engine::wire_enums! {
    ValueCause {
        TooHigh, TooLow, Infinite, NotANumber, Read, Write, TrailingZeros, LeadingZeros, FalseAssumption,
        NullArgument, NullForLibrary, NullResult,
    }
}

/// The C library's checks share the kind `bad-argument`, and have the numbers below this for their causes.
const FIRST_ARGUMENT_CAUSE: u32 = 1 << 16;

/// The functions that the C library declares nonnull.
const NONNULL_FUNCTIONS: [&str; 7] = ["memcpy", "memmove", "memset", "memchr", "strlen", "strdup", "strcmp"];

pub(super) fn words(scene: &Scene<'_>) -> Option<Wording> {
    match scene.misuse.kind {
        CheckKind::FloatConversion => conversion(scene),
        CheckKind::InvalidBool => invalid(scene, "A bool can hold only 0 or 1."),
        CheckKind::InvalidEnum => invalid(scene, "That is outside the range of the enum's values."),
        CheckKind::Misaligned => misaligned(scene),
        CheckKind::ArrayLength => length(scene),
        CheckKind::BadArgument => argument(scene),
        _ => None,
    }
}

fn conversion(scene: &Scene<'_>) -> Option<Wording> {
    let [value, from, to] = &scene.misuse.texts[..] else { return None };
    let limits = match scene.misuse.numbers[..] {
        [bits @ 1..=64, 0] => Some((0, (1_i128 << bits) - 1)),
        [bits @ 1..=64, _] => Some((-(1_i128 << (bits - 1)), (1_i128 << (bits - 1)) - 1)),
        _ => None,
    };
    let holds = match limits {
        Some((least, most)) => format!("holds only {least} to {most}"),
        None => "cannot hold it".into(),
    };
    let out_of_range = Wording::new(format!("This converts {value} from {from} to {to}, which {holds}."));
    Some(match scene.cause()? {
        ValueCause::NotANumber => {
            Wording::new(format!("This converts NaN (not a number) from {from} to {to}, which cannot hold it."))
                .hint(
                    "NaN comes from 0.0 / 0, as in the average of no values, or from the sqrt or log of a negative \
                     number. Handle that case first, or test with isnan.",
                )
        }
        ValueCause::Infinite => {
            Wording::new(format!("This converts an infinity from {from} to {to}, which cannot hold it.")).hint(
                "Infinity comes from dividing by 0.0, or from log(0). An integer has no infinity: for its largest \
                 value, use INT_MAX or the like.",
            )
        }
        ValueCause::TooLow if limits.is_some_and(|(least, _)| least == 0) => out_of_range
            .hint("A negative floating-point number does not wrap around. Use a signed type, or check the sign first."),
        _ => out_of_range,
    })
}

fn thing(scene: &Scene<'_>) -> Option<Thing> {
    scene.thing(scene.misuse.objects.first()?).filter(Thing::contains_address)
}

fn invalid(scene: &Scene<'_>, rule: &str) -> Option<Wording> {
    let (name, value) = (scene.misuse.texts.first()?, scene.misuse.numbers.first()?.cast_signed());
    let read = format!("This reads the value {value} as {name}");
    Some(match thing(scene) {
        Some(thing) if thing.offset == 0 => {
            Wording::new(format!("{read}, from {}. {rule}", thing.title)).notes(thing.notes)
        }
        Some(thing) => Wording::new(format!("{read}, {}. {rule}", thing.place())).notes(thing.notes),
        None => Wording::new(format!("{read}. {rule}")),
    })
}

fn misaligned(scene: &Scene<'_>) -> Option<Wording> {
    let size = u32::try_from(*scene.misuse.numbers.first()?).ok()?;
    let verb = if scene.cause::<ValueCause>()? == ValueCause::Write { "writes" } else { "reads" };
    let access = format!("This {verb} a value of {} at a misaligned address", bytes(size));
    Some(match thing(scene) {
        Some(thing) => Wording::new(format!("{access}: {}.", thing.place())).notes(thing.notes),
        None => Wording::new(format!("{access}.")),
    })
}

fn length(scene: &Scene<'_>) -> Option<Wording> {
    let length = scene.misuse.numbers.first()?.cast_signed();
    Some(Wording::new(format!("This declares an array of length {length}. The length must be at least 1.")))
}

fn argument(scene: &Scene<'_>) -> Option<Wording> {
    const ZERO_HINT: &str =
        "Handle 0 first. In C++20, std::countr_zero and std::countl_zero from <bit> accept it.";
    let (message, hint) = match scene.misuse.cause.checked_sub(FIRST_ARGUMENT_CAUSE)?.try_into().ok()? {
        ValueCause::TrailingZeros => {
            ("This passes 0 to __builtin_ctz, which has no result for it.".into(), ZERO_HINT)
        }
        ValueCause::LeadingZeros => {
            ("This passes 0 to __builtin_clz, which has no result for it.".into(), ZERO_HINT)
        }
        ValueCause::FalseAssumption => (
            "This tells the compiler to assume something that is false.".into(),
            "An assumption must hold for every input. To test a condition, use assert or if.",
        ),
        ValueCause::NullArgument => (
            format!(
                "This passes a null pointer as argument {}, which is declared nonnull.",
                scene.misuse.numbers.first()?
            ),
            "Check the pointer before the call. If the function accepts null, remove its nonnull attribute.",
        ),
        ValueCause::NullForLibrary => return null_for_library(scene),
        ValueCause::NullResult => (
            "This returns a null pointer from a function that promises never to return one.".into(),
            "The attribute returns_nonnull makes that promise. So does operator new, which must throw std::bad_alloc.",
        ),
        _ => return None,
    };
    Some(Wording::new(message).hint(hint))
}

/// Clang does not say which function it is. It is named if the line has only one that it could be.
fn nonnull_function(scene: &Scene<'_>) -> Option<&'static str> {
    let location = scene.location?;
    let text = scene.map.text_of(&location.file)?;
    let mut tokens = code(&text);
    tokens.retain(|token| token.line == location.line);
    let mut named =
        NONNULL_FUNCTIONS.into_iter().filter(|&name| tokens.iter().any(|token| token.text == name));
    match (named.next(), named.next()) {
        (Some(name), None) => Some(name),
        _ => None,
    }
}

fn null_for_library(scene: &Scene<'_>) -> Option<Wording> {
    let position = scene.misuse.numbers.first()?;
    let function = nonnull_function(scene).unwrap_or("a function of the standard library");
    let hint = if function.starts_with("str") {
        "A null pointer is not an empty string. Check the pointer before the call."
    } else {
        "Check that the pointer points to something. Null is not allowed even for 0 bytes, so put if (n > 0) before such a call."
    };
    Some(
        Wording::new(format!("This passes a null pointer to {function}, as argument {position}.")).hint(hint),
    )
}

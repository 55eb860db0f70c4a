//! Why a program stopped, in words that teach. The common faults get their hints from the table of mistakes.

use std::collections::HashMap;

use redgreen_engine::protocol::{FaultKind, RequestError};
use redgreen_engine::{Activity, Location, Note, Part, PartKind, Severity};

use super::linker::link_error;
use super::memory::{self, OWNER_HINT};
use super::misuse;
use super::own_names::plainer;
use crate::check_kind::CheckKind;
use crate::limits::{self, MIB};
use crate::link::{Point, SourceMap};
use crate::run::RunSettings;
use crate::sandbox::{Allowance, Cause, Fault, Frame, Trap};

/// The most callers that a failure lists.
const CALLER_LIMIT: usize = 8;

/// The function in `engine/guest/include/__redgreen_order` through which a check calls a comparator.
const COMPARATOR_TRIAL: &str = "__order::__compare[";

/// The failure to report. `activity` is what the program was doing.
pub(crate) fn fault(fault: &Fault, activity: Activity, map: &SourceMap, settings: &RunSettings) -> Part {
    let mut location = fault.location.clone().or_else(|| map.locate(&fault.frames));
    let caught = |mut part: Part, kind| {
        if !matches!(activity, Activity::Test | Activity::Program) {
            part.message.insert_str(0, &format!("Stopped {activity}. "));
        }
        with_callers(Part { kind, ..part }, &fault.frames, map)
    };
    let (message, hint) = match &fault.cause {
        Cause::Memory(mistake) => {
            return caught(memory::mistake(mistake, location, &fault.frames, map), PartKind::Memory);
        }
        Cause::Misuse(misuse) => {
            return caught(misuse::mistake(misuse, location, &fault.frames, map), PartKind::Crash);
        }
        Cause::Reported(FaultKind::Undefined, index)
            if let Some(gap) = index.parse().ok().and_then(|index: usize| map.gaps.get(index)) =>
        {
            let error = link_error(gap.clone(), &map.project);
            let location = error.place.map(|place| Location { file: place.file, line: place.line });
            let part =
                Part::new(Severity::Fatal, location, format!("Stopped {activity}: {}.", error.message));
            return Part { kind: PartKind::Undefined, hint: error.hint, mistake: error.mistake, ..part };
        }
        Cause::Reported(kind, detail) => reported(*kind, detail, settings.memory),
        Cause::Trap(Trap::StackOverflow) => {
            let mut message = "stack overflow".to_owned();
            if let Some((name, call)) = busiest_function(map, &fault.frames) {
                message += &format!(" in {name}");
                location = Some(call);
            }
            (message, "")
        }
        Cause::Trap(Trap::BadAddress) if is_in_destructor(map, &fault.frames) => {
            ("a destructor followed a wild pointer, as it does in a double free".into(), OWNER_HINT)
        }
        Cause::Trap(_) if is_in_invalid_cast(map, &fault.frames) => trapped(Trap::WrongSignature),
        Cause::Trap(trap) => trapped(*trap),
        Cause::Timeout | Cause::TooSlow => (format!("it timed out after {} s", settings.timeout), ""),
        Cause::Flood(limit) => {
            (format!("it printed more than the limit of {} MiB, so its output was cut", limit / MIB), "")
        }
        Cause::FullDisk(limit) => (
            format!("it wrote more than the limit of {} MiB to files", limit / MIB),
            "Look for an endless loop that writes to a file.",
        ),
        Cause::UsedUp(allowance) => (used_up(*allowance), ""),
        Cause::Exit(code) => (
            format!("it called exit({code}), so it did not finish"),
            "Code under test should return an error, or throw. In GoogleTest, EXPECT_EXIT tests a deliberate exit.",
        ),
        Cause::Refused(reason) => (reason.clone(), ""),
    };
    let part = Part::new(Severity::Fatal, location, format!("Stopped {activity}: {message}."));
    let kind = if fault.cause == Cause::Timeout { PartKind::Timeout } else { PartKind::Crash };
    let part = Part { kind, hint: (!hint.is_empty()).then(|| hint.into()), ..part };
    // Which calls of an overflowed stack are seen differs by host.
    if fault.cause == Cause::Trap(Trap::StackOverflow) {
        part
    } else {
        with_callers(part, &fault.frames, map)
    }
}

/// Adds the user's own chain of calls. A recursion shows once.
fn with_callers(mut part: Part, frames: &[Frame], map: &SourceMap) -> Part {
    let mut points: Vec<Point> = frames.iter().filter_map(|&frame| map.point_of_frame(frame)).collect();
    points.dedup();
    let callers = points.into_iter().skip_while(|point| Some(&point.location) == part.location.as_ref());
    if frames.iter().any(|&frame| map.name_at(frame).is_some_and(|name| name.contains(COMPARATOR_TRIAL))) {
        part.message += " Redgreen made this call to check the comparator, which must work for any two of the \
            elements, and for one element with itself.";
        part.mistake = Some(CheckKind::BadComparator.id().into());
    }
    for Point { location, function } in callers.take(CALLER_LIMIT).collect::<Vec<_>>() {
        part.add_note(Note { what: "called from".into(), location, function });
    }
    part
}

/// For a call of a function that is cast to a type which cannot fit, Clang makes one that only traps.
fn is_in_invalid_cast(map: &SourceMap, frames: &[Frame]) -> bool {
    frames.first().and_then(|&frame| map.name_at(frame)).is_some_and(|name| name.contains("_bitcast_invalid"))
}

fn is_in_destructor(map: &SourceMap, frames: &[Frame]) -> bool {
    frames.iter().filter_map(|&frame| map.name_at(frame)).any(|name| name.contains("::~"))
}

/// The user's function that fills most of an overflowed stack, and the line of its call.
fn busiest_function(map: &SourceMap, frames: &[Frame]) -> Option<(String, Location)> {
    let mut counts: HashMap<u32, usize> = HashMap::new();
    for frame in frames {
        *counts.entry(frame.offset).or_default() += 1;
    }
    let (mut repeated, single): (Vec<Frame>, Vec<Frame>) =
        frames.iter().partition(|frame| counts[&frame.offset] > 1);
    // In a cycle of calls, which one is innermost differs by host, so the order must not count.
    repeated.sort_by_key(|frame| frame.offset);
    let (frame, line) =
        repeated.into_iter().chain(single).find_map(|frame| Some((frame, map.line_of(frame)?)))?;
    let name = map.name_at(frame)?;
    Some((if name.contains("redgreen_") { "the test's body".into() } else { plainer(&name) }, line))
}

fn used_up(allowance: Allowance) -> String {
    match allowance {
        Allowance::FileSpace => {
            format!(
                "the whole run reached its limit of {} MiB in files",
                limits::INSTANCE_SCRATCH_BYTES / MIB
            )
        }
        Allowance::OpenFiles => {
            format!("the whole run reached its limit of {} open files", limits::INSTANCE_OPEN_FILES)
        }
        Allowance::EngineMemory => RequestError::Full.to_string(),
    }
}

fn trapped(trap: Trap) -> (String, &'static str) {
    let wild =
        "Look for a pointer that was never set, an object used after delete, a double free, or a huge index.";
    let (message, hint) = match trap {
        Trap::BadAddress => ("a wild pointer led out of bounds of the program's memory", wild),
        Trap::BadCall => ("a call went through a null pointer or a wild pointer", wild),
        Trap::WrongSignature => ("a function was called through a pointer of another function type", ""),
        Trap::DivisionByZero => ("integer division by zero", ""),
        Trap::Overflow => ("integer overflow in a division or a conversion", ""),
        Trap::Exception => ("an exception was never caught, which calls std::terminate()", ""),
        _ => ("it reached a trap: an instruction that should never run", ""),
    };
    (message.into(), hint)
}

fn reported(kind: FaultKind, detail: &str, memory: usize) -> (String, &'static str) {
    use FaultKind::*;
    match kind {
        NullPointer => {
            (format!("null pointer {detail}"), "Check that the pointer points to something before using it.")
        }
        DivisionByZero => trapped(Trap::DivisionByZero),
        Overflow => (format!("signed integer overflow: {detail}"), ""),
        BadShift => (
            format!("bad shift: {detail}"),
            "A shift must be at least 0 and less than the type's width, and a negative number may not be shifted left.",
        ),
        MissingReturn => {
            ("missing return value: a function reached its end without returning one".into(), "")
        }
        Unreachable => ("it reached code that is marked as unreachable".into(), ""),
        OutOfBounds => (format!("out of bounds: {detail}"), "Valid indices run from 0 to the size minus 1."),
        LibraryCheck => library_check(detail),
        DoubleFree if detail.is_empty() => {
            ("double free: this memory was already deleted or freed".into(), OWNER_HINT)
        }
        DoubleFree => (format!("double free {detail}"), OWNER_HINT),
        BadFree => ("it freed a pointer that did not come from new or malloc".into(), ""),
        HeapOverflow => (
            format!("out of bounds: {detail}"),
            "Allocate room for every element, and for a string's final '\\0'.",
        ),
        Assert => (format!("assert({detail}) failed"), ""),
        Abort => (format!("abort() was called{}{detail}", if detail.is_empty() { "" } else { ": " }), ""),
        Terminate => (
            format!("std::terminate() was called{detail}"),
            "Handle it with try and catch. An exception may not leave main, a destructor, a noexcept function or a static initialiser.",
        ),
        PureVirtual => (
            "a pure virtual function was called".into(),
            "In a constructor or destructor, a virtual call does not reach the derived class.",
        ),
        OutOfMemory => (format!("it ran out of memory: the limit is {} MiB", memory / MIB), ""),
        Signal => (format!("it raised signal {detail}"), ""),
        Thread => ("starting a thread is not supported in the sandbox".into(), ""),
        StackOverflow => ("stack overflow".into(), ""),
        Process => (format!("system({detail:?}) is not supported in the sandbox"), ""),
        Undefined => ("it uses something that is not defined".into(), ""),
        Unsupported => (format!("{detail} is not supported"), ""),
    }
}

/// `detail` is libc++'s own sentence, such as "vector[] index out of bounds".
fn library_check(detail: &str) -> (String, &'static str) {
    if detail.contains("disengaged") {
        (format!("an empty optional was read ({detail})"), "Check has_value() first, or use value_or().")
    } else if detail.contains("null") {
        (format!("null pointer ({detail})"), "Check that the pointer points to something before using it.")
    } else if detail.contains("std::clamp") {
        (
            "std::clamp was given a lower limit above its upper limit".into(),
            "The order is std::clamp(value, low, high).",
        )
    } else if detail.contains("empty") {
        (detail.into(), "Check empty() before taking or removing an element.")
    } else if ["bounds", "range", "index"].iter().any(|word| detail.contains(word)) {
        let message =
            if detail.contains("out of bounds") { detail.into() } else { format!("out of bounds: {detail}") };
        (message, "Valid indices run from 0 to size() - 1.")
    } else {
        (format!("the standard library was misused: {detail}"), "")
    }
}

//! Why a program stopped, in words that teach.

use redgreen_engine::protocol::FaultKind;
use redgreen_engine::{Location, Part, Severity};

use crate::limits::MIB;
use crate::{Frame, Program, Trap};

const SIGILL: u32 = 4;
const SIGABRT: u32 = 6;
const SIGFPE: u32 = 8;
const SIGSEGV: u32 = 11;

const OWNER_HINT: &str = "Delete each object once. If two objects own one pointer, give the class a copy \
    constructor or use std::unique_ptr.";
pub(crate) const LONG_HINT: &str = "long has 32 bits here, as on Windows, and 64 on Linux and macOS: \
    use long long or int64_t for large numbers.";

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cause {
    /// The guest's runtime noticed it, and gave these details.
    Reported(FaultKind, String),
    Trap(Trap),
    Timeout,
    /// More output than this many bytes.
    Flood(usize),
    /// More in files than this many bytes.
    FullDisk(usize),
    Exit(i32),
    /// The test framework refused a request, or the host could not carry it out.
    Refused(String),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fault {
    pub(crate) cause: Cause,
    pub(crate) location: Option<Location>,
    pub(crate) frames: Vec<Frame>,
}

impl Fault {
    pub(crate) fn new(cause: Cause, frames: Vec<Frame>) -> Self {
        Self { cause, location: None, frames }
    }

    pub(crate) fn timeout(frames: Vec<Frame>) -> Self {
        Self::new(Cause::Timeout, frames)
    }

    pub(crate) fn trap(trap: Trap, frames: Vec<Frame>) -> Self {
        Self::new(if trap == Trap::Interrupted { Cause::Timeout } else { Cause::Trap(trap) }, frames)
    }

    pub(crate) fn flood(limit: usize, frames: Vec<Frame>) -> Self {
        Self::new(Cause::Flood(limit), frames)
    }

    pub(crate) fn full_disk(limit: usize, frames: Vec<Frame>) -> Self {
        Self::new(Cause::FullDisk(limit), frames)
    }

    /// The signal that kills a native program for this. Other faults must not satisfy a death test,
    /// since a native program would live through them.
    pub(crate) fn signal(&self) -> Option<u32> {
        use FaultKind::*;
        match &self.cause {
            Cause::Reported(Assert | Abort | Terminate | PureVirtual | DoubleFree | BadFree, _) => {
                Some(SIGABRT)
            }
            Cause::Reported(DivisionByZero, _) | Cause::Trap(Trap::DivisionByZero) => Some(SIGFPE),
            Cause::Reported(NullPointer, _) => Some(SIGSEGV),
            Cause::Trap(Trap::BadAddress | Trap::BadCall | Trap::StackOverflow) => Some(SIGSEGV),
            Cause::Trap(Trap::Unreachable) => Some(SIGILL),
            Cause::Reported(Signal, number) => number.parse().ok(),
            _ => None,
        }
    }

    /// The failure to report. `activity` is what the program was doing, such as "the test".
    pub(crate) fn describe(&self, activity: &str, program: &Program, settings: &super::RunSettings) -> Part {
        let mut location = self.location.clone().or_else(|| program.locate(&self.frames));
        let (message, hint) = match &self.cause {
            Cause::Reported(kind, detail) => reported(*kind, detail, settings.memory),
            Cause::Trap(Trap::StackOverflow) => (
                program.busiest_function(&self.frames).map_or("stack overflow".into(), |(name, call)| {
                    location = Some(call);
                    format!("stack overflow in {name}")
                }),
                "Look for a recursion that never reaches its base case, or for a huge local array.",
            ),
            Cause::Trap(Trap::BadAddress) if program.is_in_destructor(&self.frames) => {
                ("a destructor followed a wild pointer, as it does in a double free".into(), OWNER_HINT)
            }
            Cause::Trap(trap) => trapped(*trap),
            Cause::Timeout => (
                format!("it timed out after {} s", settings.timeout),
                "Look for a loop whose condition never becomes false, or for a long sleep.",
            ),
            Cause::Flood(limit) => (
                format!("it printed more than the limit of {} MiB, so its output was cut", limit / MIB),
                "Look for an endless loop that prints, or that repeats a failing assertion.",
            ),
            Cause::FullDisk(limit) => (
                format!("it wrote more than the limit of {} MiB to files", limit / MIB),
                "Look for an endless loop that writes to a file.",
            ),
            Cause::Exit(code) => (
                format!("it called exit({code}), so it did not finish"),
                "Code under test should return an error or throw; EXPECT_EXIT tests a deliberate exit.",
            ),
            Cause::Refused(reason) => (reason.clone(), ""),
        };
        let part = Part::new(Severity::Fatal, location, format!("Stopped {activity}: {message}."));
        Part { hint: (!hint.is_empty()).then(|| hint.into()), ..part }
    }
}

fn trapped(trap: Trap) -> (String, &'static str) {
    let wild =
        "Look for a pointer that was never set, an object used after delete, a double free, or a huge index.";
    let (message, hint) = match trap {
        Trap::BadAddress => ("a wild pointer led out of bounds of the program's memory", wild),
        Trap::BadCall => ("a call went through a null pointer or a wild pointer", wild),
        Trap::DivisionByZero => ("integer division by zero", "Check the divisor before dividing."),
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
        Overflow => (
            format!("signed integer overflow: {detail}"),
            if detail.ends_with("'long'") || detail.ends_with("'long')") {
                LONG_HINT
            } else {
                "Use a wider type such as long long, or check the operands first."
            },
        ),
        BadShift => {
            (format!("bad shift: {detail}"), "A shift must be at least 0 and less than the type's width.")
        }
        MissingReturn => (
            "missing return value: a function reached its end without returning one".into(),
            "Every path through a function that returns a value needs a return statement.",
        ),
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
            "An exception may not leave a destructor, a noexcept function, a static initialiser or main.",
        ),
        PureVirtual => (
            "a pure virtual function was called".into(),
            "In a constructor or destructor, a virtual call does not reach the derived class.",
        ),
        OutOfMemory => (
            format!("it ran out of memory: the limit is {} MiB", memory / MIB),
            "Look for an endless loop that allocates, or that adds to a container.",
        ),
        Signal => (format!("it raised signal {detail}"), ""),
        Thread => ("starting a thread is not supported in the sandbox".into(), crate::hint::SANDBOX),
        Unsupported => (format!("{detail} is not supported"), ""),
    }
}

/// `detail` is libc++'s own sentence, such as "vector[] index out of bounds".
fn library_check(detail: &str) -> (String, &'static str) {
    if detail.contains("disengaged") {
        (format!("an empty optional was read ({detail})"), "Check has_value() first, or use value_or().")
    } else if detail.contains("null") {
        (format!("null pointer ({detail})"), "Check that the pointer points to something before using it.")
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

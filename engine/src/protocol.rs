//! The wire format between guest and engine.
//!
//! A request is an [`Op`] and its fields; a reply is fields alone. A field is a little-endian `u32`,
//! or a length and that many bytes. The guest is untrusted, so every read is checked.

use thiserror::Error;

use crate::location::Location;

/// A request that the engine cannot honour. It ends the guest instance.
#[derive(Debug, Error, PartialEq, Eq)]
pub enum RequestError {
    /// The bytes made no sense, which takes a wild write or a forged call.
    #[error("the program damaged the test framework's own memory, probably through a wild pointer")]
    Malformed,
    /// The framework was used in a way that it does not allow.
    #[error("{0}")]
    Misuse(&'static str),
    /// The engine holds as much as it will for one instance.
    #[error("tests, traces and expectations fill the 512 MiB of memory kept for them")]
    Full,
}

/// Reads the fields of a request.
pub(crate) struct Reader<'a>(pub(crate) &'a [u8]);

impl<'a> Reader<'a> {
    pub(crate) fn number(&mut self) -> Result<u32, RequestError> {
        let (head, rest) = self.0.split_first_chunk().ok_or(RequestError::Malformed)?;
        self.0 = rest;
        Ok(u32::from_le_bytes(*head))
    }

    pub(crate) fn index(&mut self) -> Result<usize, RequestError> {
        Ok(self.number()? as usize)
    }

    pub(crate) fn flag(&mut self) -> Result<bool, RequestError> {
        Ok(self.number()? != 0)
    }

    pub(crate) fn bytes(&mut self) -> Result<&'a [u8], RequestError> {
        let length = self.index()?;
        let (head, rest) = self.0.split_at_checked(length).ok_or(RequestError::Malformed)?;
        self.0 = rest;
        Ok(head)
    }

    pub(crate) fn text(&mut self) -> Result<String, RequestError> {
        Ok(String::from_utf8_lossy(self.bytes()?).into_owned())
    }

    /// An empty text stands for none.
    pub(crate) fn optional_text(&mut self) -> Result<Option<String>, RequestError> {
        Ok(Some(self.text()?).filter(|text| !text.is_empty()))
    }

    pub(crate) fn texts(&mut self) -> Result<Vec<String>, RequestError> {
        (0..self.number()?).map(|_| self.text()).collect()
    }

    pub(crate) fn location(&mut self) -> Result<Option<Location>, RequestError> {
        let (file, line) = (self.optional_text()?, self.number()?);
        Ok(file.map(|file| Location { file, line }))
    }

    pub(crate) fn variant<T: TryFrom<u32>>(&mut self) -> Result<T, RequestError> {
        T::try_from(self.number()?).map_err(|_| RequestError::Malformed)
    }
}

/// Builds the fields of a message.
#[derive(Default)]
pub struct Writer(pub Vec<u8>);

impl Writer {
    /// Appends a number.
    pub fn number(&mut self, value: impl Into<u32>) -> &mut Self {
        self.0.extend(value.into().to_le_bytes());
        self
    }

    /// Appends a count or an index.
    pub fn index(&mut self, value: usize) -> &mut Self {
        self.number(value as u32)
    }

    /// Appends a text.
    pub fn text(&mut self, value: impl AsRef<[u8]>) -> &mut Self {
        self.index(value.as_ref().len()).0.extend(value.as_ref());
        self
    }
}

/// Declares enums that cross the wire once, for Rust and, in `CPP_HEADER`, for C++.
#[macro_export]
macro_rules! wire_enums {
    ($($(#[$doc:meta])* $name:ident { $($variant:ident),* $(,)? })*) => {
        $(
            $(#[$doc])*
            #[allow(missing_docs)]
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            pub enum $name { $($variant),* }

            impl TryFrom<u32> for $name {
                type Error = $crate::protocol::RequestError;
                fn try_from(number: u32) -> Result<Self, $crate::protocol::RequestError> {
                    let variant = [$(Self::$variant),*].get(number as usize).copied();
                    variant.ok_or($crate::protocol::RequestError::Malformed)
                }
            }

            impl From<$name> for u32 {
                fn from(value: $name) -> u32 { value as u32 }
            }
        )*

        /// The guest's header with these enums.
        pub const CPP_HEADER: &str = concat!(
            "// Generated from ", module_path!(), ".\n#pragma once\nnamespace redgreen {\n",
            $("enum class ", stringify!($name), " : unsigned {", $(" k", stringify!($variant), ",",)* " };\n",)*
            "}\n",
        );
    };
}
pub(crate) use wire_enums;

wire_enums! {
    /// What the guest asks for.
    Op {
        GetOptions, RegisterTest, StartRun, NextStep, Report, PushTrace, PopTrace, GetOutcome, GetPart,
        TakeNewPart, RecordProperty, Log, BeginCapture, EndCapture, BeginIntercept, EndIntercept,
        SilencePrinter, PrintStep, PrintPart, MockOwn, MockExpect, MockClause, MockNextCandidate, MockCall,
        MockDescribeCall, MockConcludeCall, MockVerify, MockForget, MockMethodsOf, MockSetReaction,
        MockAllowLeak, MockGetReaction, Choose, Clue, Enums, StartSequence, Order,
    }
    /// What the guest does next. The `On…` steps tell its event listeners.
    Step {
        Done, SetUpEnvironment, TearDownEnvironment, SetUpSuite, TearDownSuite, Construct, SetUp, Body,
        TearDown, Destruct, OnProgramStart, OnIterationStart, OnEnvironmentsSetUpStart,
        OnEnvironmentsSetUpEnd, OnSuiteStart, OnCaseStart, OnTestStart, OnTestDisabled, OnTestEnd, OnSuiteEnd,
        OnEnvironmentsTearDownStart, OnEnvironmentsTearDownEnd, OnIterationEnd, OnProgramEnd,
    }
    /// Whose outcome the guest asks about.
    Subject { Current, Run, Suite, Test }
    /// The kind of assertion that is reported, which selects its wording.
    Check {
        Text, Boolean, Equal, EqualCStringPointers, EqualButForRounding, EqualIgnoringCase, Relation,
        UnequalIgnoringCase, Near, NearTooTight, Predicate, Throw, NoThrow, AnyThrow, NoFatalFailure,
        Exception, That, Death, Expansion, Leak,
    }
    /// What a printed text is to its failure. A `Remark` is a matcher's words, and a `Capture` is Catch2's.
    TextRole { Operand, Argument, Result, Parameter, Capture, Remark }
    /// A clause of `EXPECT_CALL`, in the order in which clauses must be written.
    Clause { With, Times, InSequence, After, WillOnce, WillRepeatedly, RetiresOnSaturation }
    /// What a mock does about a call to a method that has no expectations.
    Reaction { Warn, Allow, Fail }
    /// How a mock call stands to the expectations.
    CallKind { Expected, OutOfActions, Excessive, Unexpected, Uninteresting }
    /// Which action answers a mock call.
    Response { Default, Once, Repeated }
    /// Why the guest's runtime stops the program.
    FaultKind {
        NullPointer, DivisionByZero, Overflow, BadShift, MissingReturn, Unreachable, OutOfBounds,
        LibraryCheck, DoubleFree, BadFree, HeapOverflow, Assert, Abort, Terminate, PureVirtual,
        OutOfMemory, Signal, Thread, Unsupported, StackOverflow, Undefined, Process,
    }
    /// What the memory checks caught. `UnsetLocal` has no address, and `End` is an `end()` iterator.
    MemoryMistake { Read, Write, Unset, UnsetLocal, Release, End }
    /// What lies at an address, or next to it.
    Region { Unknown, NullPage, Literal, Static, Stack, Local, OutOfScope, Returned, Heap, Spare, Freed }
    /// The functions that allocate and free a block.
    Family { Any, Malloc, New, NewArray }
    /// One fact in the report of a misuse.
    Detail { Number, Text, Object, Site }
}

//! The `--gtest_*` options, and the filter language.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::protocol::{Reader, RequestError, Writer};

/// GoogleTest's flags that change what runs and what is printed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Options {
    /// `POSITIVE[:…][-NEGATIVE[:…]]`, with `*` and `?` as wildcards.
    pub filter: String,
    /// How many times to run the tests; negative for as long as the run's limit allows.
    pub repeat: i32,
    /// Whether to run in a random order.
    pub shuffle: bool,
    /// The seed of that order; 0 takes one from the clock.
    pub random_seed: u32,
    /// Whether `DISABLED_` tests run.
    pub also_run_disabled_tests: bool,
    /// Whether to print failures alone.
    pub brief: bool,
    /// Whether to print timings.
    pub print_time: bool,
    /// Whether to skip all tests after the first failure.
    pub fail_fast: bool,
    /// Whether to list the tests in place of running them.
    pub list_tests: bool,
    /// Which share of the tests to run.
    pub shard: Option<Shard>,
    /// The values of the rarer flags, by names such as `gmock_verbose`. A switch is `0` or `1`.
    pub others: BTreeMap<String, String>,
}

/// One of `total` equal shares of the tests, counted from 0.
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    pub index: usize,
    pub total: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            filter: "*".into(),
            repeat: 1,
            shuffle: false,
            random_seed: 0,
            also_run_disabled_tests: false,
            brief: false,
            print_time: true,
            fail_fast: false,
            list_tests: false,
            shard: None,
            others: BTreeMap::new(),
        }
    }
}

impl Options {
    /// Whether the filter selects the test with this full name.
    pub fn matches(&self, name: &str) -> bool {
        let (positive, negative) = match self.filter.split_once('-') {
            Some(("", negative)) => ("*", negative),
            Some(both) => both,
            None => (self.filter.as_str(), ""),
        };
        matches_any(positive, name) && !matches_any(negative, name)
    }

    /// Whether one of the [others](Self::others) has this value.
    pub(crate) fn has(&self, name: &str, value: &str) -> bool {
        self.others.get(name).is_some_and(|known| known == value)
    }

    pub(crate) fn write(&self, out: &mut Writer) {
        out.text(&self.filter).number(self.repeat.cast_unsigned()).number(self.shuffle);
        out.number(self.random_seed).number(self.also_run_disabled_tests).number(self.brief);
        out.number(self.print_time).number(self.fail_fast).number(self.list_tests);
        for (name, value) in &self.others {
            out.text(format!("{name}={value}"));
        }
    }

    pub(crate) fn read(fields: &mut Reader<'_>) -> Result<Self, RequestError> {
        Ok(Self {
            filter: fields.text()?,
            repeat: fields.number()?.cast_signed(),
            shuffle: fields.flag()?,
            random_seed: fields.number()?,
            also_run_disabled_tests: fields.flag()?,
            brief: fields.flag()?,
            print_time: fields.flag()?,
            fail_fast: fields.flag()?,
            list_tests: fields.flag()?,
            ..Self::default()
        })
    }

    /// Reads the [others](Self::others), which end a request.
    pub(crate) fn read_others(&mut self, fields: &mut Reader<'_>) -> Result<(), RequestError> {
        while !fields.0.is_empty() {
            self.others.insert(fields.text()?, fields.text()?);
        }
        Ok(())
    }
}

/// Whether `name` matches one of the colon-separated `patterns`.
pub(crate) fn matches_any(patterns: &str, name: &str) -> bool {
    patterns.split(':').any(|pattern| glob(pattern.as_bytes(), name.as_bytes()))
}

fn glob(pattern: &[u8], name: &[u8]) -> bool {
    let (mut p, mut n) = (0, 0);
    // Only the latest star needs a second try, which keeps matching quadratic at worst.
    let mut retry = None;
    while n < name.len() {
        match (pattern.get(p), retry) {
            (Some(b'*'), _) => (p, retry) = (p + 1, Some((p + 1, n + 1))),
            (Some(&byte), _) if byte == b'?' || byte == name[n] => (p, n) = (p + 1, n + 1),
            (_, Some((after_star, next))) => (p, n, retry) = (after_star, next, Some((after_star, next + 1))),
            (_, None) => return false,
        }
    }
    pattern[p..].iter().all(|&byte| byte == b'*')
}

//! Line and branch coverage, from Clang's counters and its "coverage mapping" of them to the source.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use wasmparser::BinaryReader;

use crate::files::paths::normalise;
use crate::link::{Object, Program};

/// The size of a function's record in `__llvm_prf_data`, and where in it the counters' address is.
const RECORD_SIZE: u32 = 48;
const COUNTERS_FIELD: u32 = 16;
const GAP: u32 = 1 << 31;

/// How many of some things ran.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tally {
    /// Those that ran.
    pub covered: usize,
    /// All of them.
    pub total: usize,
}

impl Tally {
    fn of<'a>(counts: impl Iterator<Item = &'a u64>) -> Self {
        counts.fold(Self::default(), |tally, &count| Self {
            covered: tally.covered + usize::from(count > 0),
            total: tally.total + 1,
        })
    }

    /// Rounded down, so that 100 means all. Where there is nothing to cover, all is covered.
    pub fn percent(self) -> usize {
        (self.covered * 100).checked_div(self.total).unwrap_or(100)
    }
}

/// What ran of one file.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct FileCoverage {
    /// How often each line with code ran.
    pub lines: BTreeMap<u32, u64>,
    /// For each line with conditions, how often each of their outcomes occurred.
    pub branches: BTreeMap<u32, Vec<u64>>,
}

/// What ran of each file.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Coverage(pub BTreeMap<String, FileCoverage>);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Code,
    /// The space between statements, which gives a count to lines but starts none.
    Gap,
    /// Comments, blank lines and what the preprocessor left out.
    Skipped,
    WhenTrue,
    WhenFalse,
}

/// A line and a column.
type Position = (u32, u32);
/// Ordered so that an outer region comes before those inside it.
type Regions = BTreeMap<(Position, Reverse<Position>, Kind), u64>;

impl Coverage {
    /// `snapshots` has the counters' bytes from each instance of the program.
    pub(crate) fn measure(program: &Program, snapshots: &[Vec<u8>]) -> Self {
        let start = program.counter_range().start;
        let read = |address: u32| -> u64 {
            let word =
                |bytes: &Vec<u8>| bytes.get(address.checked_sub(start)? as usize..)?.first_chunk().copied();
            snapshots.iter().filter_map(word).map(u64::from_le_bytes).fold(0, u64::saturating_add)
        };
        let mut files = BTreeMap::new();
        for function in measured_functions(program) {
            let counter = |index: u32| match function.first_counter {
                Some(first) => read(first.wrapping_add(index.wrapping_mul(8))),
                None => 0,
            };
            read_mapping(function.mapping, &function.file_names, &counter, &mut files);
        }
        Self(files.into_iter().map(|(name, regions)| (name, summarise(&regions))).collect())
    }

    /// Adds what another program of the same project ran.
    pub fn add(&mut self, other: Self) {
        for (name, file) in other.0 {
            let known = self.0.entry(name).or_default();
            for (line, count) in file.lines {
                *known.lines.entry(line).or_default() += count;
            }
            for (line, counts) in file.branches {
                let sums = known.branches.entry(line).or_default();
                sums.resize(sums.len().max(counts.len()), 0);
                sums.iter_mut().zip(counts).for_each(|(sum, count)| *sum += count);
            }
        }
    }

    /// The lines of all files.
    pub fn lines(&self) -> Tally {
        Tally::of(self.0.values().flat_map(|file| file.lines.values()))
    }

    /// The outcomes of all conditions in all files.
    pub fn branches(&self) -> Tally {
        Tally::of(self.0.values().flat_map(|file| file.branches.values().flatten()))
    }

    /// Each file on its own.
    pub fn by_file(&self) -> impl Iterator<Item = (&String, Self)> {
        self.0.iter().map(|(name, file)| (name, Self([(name.clone(), file.clone())].into())))
    }

    /// An LCOV tracefile.
    pub fn lcov(&self) -> String {
        let mut text = String::new();
        for ((name, alone), file) in self.by_file().zip(self.0.values()) {
            _ = writeln!(text, "SF:{}", name.replace('\n', " "));
            for (line, count) in &file.lines {
                _ = writeln!(text, "DA:{line},{count}");
            }
            for (line, counts) in &file.branches {
                for (index, count) in counts.iter().enumerate() {
                    _ = writeln!(text, "BRDA:{line},0,{index},{count}");
                }
            }
            let (lines, branches) = (alone.lines(), alone.branches());
            _ = writeln!(text, "BRF:{}\nBRH:{}", branches.total, branches.covered);
            _ = writeln!(text, "LF:{}\nLH:{}\nend_of_record", lines.total, lines.covered);
        }
        text
    }
}

struct MeasuredFunction<'a> {
    mapping: &'a [u8],
    file_names: Rc<Vec<String>>,
    /// None if its object never uses it, and so has no code for it.
    first_counter: Option<u32>,
}

/// An inline function is in every object that includes it. This takes it once, from one that has its counters.
fn measured_functions(program: &Program) -> Vec<MeasuredFunction<'_>> {
    let mut functions: BTreeMap<Vec<u8>, MeasuredFunction<'_>> = BTreeMap::new();
    for (object, addresses) in program.map.objects.iter().zip(&program.addresses) {
        let names = Rc::new(file_names(object).unwrap_or_default());
        let counters = counter_addresses(object, addresses);
        for section in object.sections.iter().filter(|section| section.name == "__llvm_covfun") {
            // The hash of the function's name, the mapping's size, its own hash, and that of `names`.
            let Some((header, mapping)) = object.content(section).split_at_checked(28) else { continue };
            let key = [&header[..8], &header[12..20]].concat();
            if functions.get(&key).is_none_or(|known| known.first_counter.is_none()) {
                let first_counter = counters.get(&key).copied();
                functions.insert(key, MeasuredFunction { mapping, file_names: names.clone(), first_counter });
            }
        }
    }
    functions.into_values().collect()
}

fn file_names(object: &Object) -> Option<Vec<String>> {
    let section = object.sections.iter().find(|section| section.name == "__llvm_covmap")?;
    let mut reader = BinaryReader::new(object.content(section).get(16..)?, 0);
    let count = reader.read_var_u32().ok()?;
    let (_size, _compressed_size) = (reader.read_var_u32().ok()?, reader.read_var_u32().ok()?);
    (0..count).map(|_| reader.read_string().ok().map(normalise)).collect()
}

/// The address of each function's first counter, by the hashes of its name and its structure.
fn counter_addresses(object: &Object, addresses: &[Option<u32>]) -> BTreeMap<Vec<u8>, u32> {
    let segments = object.segments.iter().filter(|segment| segment.name == "__llvm_prf_data");
    let entries = segments.flat_map(|segment| segment.relocations.iter().map(move |entry| (segment, entry)));
    (entries.filter(|(_, entry)| entry.offset % RECORD_SIZE == COUNTERS_FIELD))
        .filter_map(|(segment, entry)| {
            let key = object
                .content(segment)
                .get((entry.offset - COUNTERS_FIELD) as usize..entry.offset as usize)?;
            Some((key.to_vec(), (*addresses.get(entry.index as usize)?)?))
        })
        .collect()
}

/// A count is zero, a counter, or the difference or sum of two counts, by its two lowest bits.
fn evaluate(
    count: u32,
    expressions: &[(u32, u32)],
    counter: &dyn Fn(u32) -> u64,
    known: &mut BTreeMap<u32, i64>,
) -> i64 {
    match (count & 3, expressions.get(count as usize >> 2)) {
        (1, _) => counter(count >> 2).cast_signed(),
        _ if known.contains_key(&count) => known[&count],
        (operation @ (2 | 3), Some(&(left, right))) => {
            known.insert(count, 0);
            let [left, right] = [left, right].map(|operand| evaluate(operand, expressions, counter, known));
            let value = if operation == 2 { left.wrapping_sub(right) } else { left.wrapping_add(right) };
            known.insert(count, value);
            value
        }
        _ => 0,
    }
}

/// Adds one function's regions. Those inside the macros that it expands are left out.
fn read_mapping(
    mapping: &[u8],
    names: &[String],
    counter: &dyn Fn(u32) -> u64,
    files: &mut BTreeMap<String, Regions>,
) -> Option<()> {
    let mut reader = BinaryReader::new(mapping, 0);
    let mut next = || reader.read_var_u32().ok();
    let file_ids: Vec<u32> = (0..next()?).map(|_| next()).collect::<Option<_>>()?;
    let expressions: Vec<(u32, u32)> =
        (0..next()?).map(|_| Some((next()?, next()?))).collect::<Option<_>>()?;
    let regions = files.entry(names.get(*file_ids.first()? as usize)?.clone()).or_default();
    let (mut line, mut known) = (0_u32, BTreeMap::new());
    let mut seen = BTreeSet::new();
    for _ in 0..next()? {
        let header = next()?;
        let mut counts = match (header & 3, header & 4, header >> 3) {
            (1.., ..) | (0, 0, 0) => vec![(Kind::Code, header)],
            (0, 0, 2) => vec![(Kind::Skipped, 0)],
            // An outcome that the compiler knows to be impossible has the constant count zero.
            (0, 0, 4) => [(Kind::WhenTrue, next()?), (Kind::WhenFalse, next()?)]
                .into_iter()
                .filter(|side| side.1 != 0)
                .collect(),
            _ => Vec::new(),
        };
        line = line.checked_add(next()?)?;
        let (column, length, end_column) = (next()?, next()?, next()?);
        if end_column & GAP != 0 {
            counts.iter_mut().for_each(|count| count.0 = Kind::Gap);
        }
        let end = (line.checked_add(length.min(1 << 20))?, end_column & !GAP);
        // A macro of the library that names its argument several times repeats the region, with the same counter.
        counts.retain(|&(kind, count)| seen.insert((line, column, end, kind, count)));
        for (kind, count) in counts {
            let total = regions.entry(((line, column), Reverse(end), kind)).or_default();
            *total = total
                .saturating_add(evaluate(count, &expressions, counter, &mut known).max(0).cast_unsigned());
        }
    }
    Some(())
}

/// As in `llvm-cov`, a line ran as often as the busiest of the region around it and those starting on it.
fn summarise(regions: &Regions) -> FileCoverage {
    let (mut file, mut starts, mut skipped) = (FileCoverage::default(), Vec::new(), Vec::new());
    for (&((line, column), Reverse((last, _)), kind), &count) in regions {
        match kind {
            Kind::WhenTrue | Kind::WhenFalse => file.branches.entry(line).or_default().push(count),
            Kind::Skipped => skipped.extend(line + u32::from(column > 1)..=last),
            Kind::Code | Kind::Gap => {
                file.lines.extend((line + 1..=last).map(|line| (line, count)));
                if kind == Kind::Code {
                    starts.push((line, count));
                }
            }
        }
    }
    for line in skipped {
        file.lines.remove(&line);
    }
    for (line, count) in starts {
        file.lines.entry(line).and_modify(|known| *known = count.max(*known)).or_insert(count);
    }
    file
}

//! Seeded property tests of the parsers, and of the sandbox against any call with any pointers.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::compiler::{Level, parse};
use crate::encoding::unicode::decode;
use crate::error::HostError;
use crate::files::paths::normalise;
use crate::files::{Files, pack, unpack};
use crate::link::Object;
use crate::sandbox::{Clock, Ending, FileSystem, Frame, Import, Machine, Process, Supervisor, Wasi, World};
use crate::scanning::Scan;

struct Deaf;

impl Supervisor for Deaf {
    fn print(&mut self, _: redgreen_engine::Stream, _: &[u8], _: &mut dyn Machine) -> Result<(), Ending> {
        Ok(())
    }
}

struct Memory(Vec<u8>);

impl Machine for Memory {
    fn read(&mut self, address: u32, length: u32) -> Option<Vec<u8>> {
        Some(self.0.get(address as usize..)?.get(..length as usize)?.to_vec())
    }
    fn write(&mut self, address: u32, bytes: &[u8]) -> Option<()> {
        self.0.get_mut(address as usize..)?.get_mut(..bytes.len()).map(|target| target.copy_from_slice(bytes))
    }
    fn stack_pointer(&mut self) -> u32 {
        0
    }
    fn backtrace(&mut self) -> Vec<Frame> {
        Vec::new()
    }
    fn now(&self) -> f64 {
        0.0
    }
    fn randomise(&self, _: &mut [u8]) {}
    fn fork(&mut self, _: &Process, _: u32) -> Result<(), HostError> {
        Err(HostError("no program".into()))
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 1000, ..ProptestConfig::default() })]

    #[test]
    fn every_encoding_decodes_alike(text in "[a-z]{2}[ -~\né€😀]{0,40}") {
        let saved = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let little: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = saved.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [saved.as_bytes(), &little, &little[2..], &big, &big[2..]] {
            prop_assert_eq!(&decode(bytes), &text);
        }
    }

    #[test]
    fn a_normal_path_stays_normal(path in "[a./]{0,12}") {
        let normal = normalise(&path);
        prop_assert_eq!(&normalise(&normal), &normal);
        prop_assert!(!(normal + "/").trim_start_matches("../").split('/').any(|part| part == ".."));
    }

    #[test]
    fn a_scan_sees_code_and_not_comments_or_literals(noise in "[ -!#-),-\\[^-~é]{0,30}", tail in "[ -~\né]{0,60}") {
        let hidden = format!("{noise} TEST(a, b)");
        let scan = Scan::of(&format!("// {hidden}\n/* {hidden} */ \"{hidden}\" R\"x({hidden})x\"\n#include \"a.h\"\n"));
        prop_assert!(scan.test_macros.is_empty());
        prop_assert_eq!(scan.includes.len(), 1);
        prop_assert_eq!(&Scan::of(&format!("#include <b>\n{tail}")).includes[0].name, "b");
    }

    #[test]
    fn a_diagnostic_leads_with_the_users_line(file in "[a-zé][a-z é:]{0,9}", message in "[ -~]{0,40}", line in 1..999_u32, noise in "[ -~\né]{0,60}") {
        let output = format!("/.sysroot/a.h:1:2: error: {message}\n    1 | x: error: y\n{file}:{line}:3: note: here\n{noise}");
        let first = parse(&output).remove(0);
        prop_assert_eq!((first.level, first.message), (Level::Error, message));
        prop_assert_eq!(first.place.map(|place| (place.file, place.line)), Some((file, line)));
    }

    #[test]
    fn a_pack_opens_whole_or_not_at_all(content: Vec<u8>, name: String) {
        let files = Files::from([(name, content.into())]);
        let packed = bytes::Bytes::from(pack(&files));
        prop_assert_eq!(unpack(&packed).unwrap(), files);
        prop_assert!(unpack(&packed.slice(..packed.len() - 1)).is_err());
    }

    #[test]
    fn a_damaged_object_has_no_chunk_outside_it(body in prop::collection::vec(0..14_u8, 0..40)) {
        if let Ok(object) = Object::read("a.cc", [b"\0asm\x01\0\0\0", &body[..]].concat().into()) {
            prop_assert!(object.functions.iter().chain(&object.segments).chain(&object.sections).all(|chunk| chunk.range.end <= body.len() + 8));
        }
    }

    #[test]
    fn any_call_is_answered_and_a_stopped_process_stays_so(calls in prop::collection::vec((0..46_u32, prop::array::uniform9(prop_oneof![6 => 0..6_u64, 3 => 0..300_u64, 1 => any::<u64>()])), 0..80)) {
        let files = FileSystem::new(Default::default(), &[("a/b".into(), "text".into())].into());
        let clock = Clock::starting_at(0.0);
        let world = World { wasi: Wasi::new(vec!["x".into()], files, "input".into()), clock };
        let process = Process::new(world, None, std::rc::Rc::new(std::cell::RefCell::new(Deaf)));
        let (mut memory, mut is_stopped) = (Memory(b"a/b\0\x08\0\0\0\x03\0\0\0".repeat(20)), false);
        for (import, arguments) in calls {
            let answer = process.call(Import(import), &arguments, &mut memory);
            prop_assert!(!is_stopped || answer.is_none());
            is_stopped = answer.is_none();
        }
    }
}

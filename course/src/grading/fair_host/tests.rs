//! The rules of blame. A real compiler would need minutes to reach its limit, so this one is scripted.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use redgreen_runner::{Frame, Halt, Machine, Trap};

use super::*;

/// A host on which the runs of the compiler need these seconds, in turn.
#[derive(Default)]
struct Scripted {
    seconds_needed: RefCell<Vec<f64>>,
    /// The limit, if it is not the default.
    seconds_allowed: Option<u32>,
    cache: RefCell<Files>,
}

impl Host for Scripted {
    type Module = ();

    fn compile_seconds(&self, _: &str, _: u32) -> u32 {
        self.seconds_allowed.unwrap_or(PROCESSOR_COMPILE_SECONDS)
    }

    async fn run_compiler(&self, process: &Process) -> Result<(), HostError> {
        let now = self.seconds_needed.borrow_mut().remove(0) * 1e3;
        let is_late = now > process.deadline();
        let halt = if is_late { Halt::Trapped(Trap::Interrupted, Vec::new()) } else { Halt::Returned(0) };
        process.ended(halt, &mut Idle { now });
        Ok(())
    }

    fn toolchain_id(&self) -> &str {
        "scripted"
    }
    async fn sysroot(&self) -> Result<Arc<Files>, HostError> {
        Ok(Arc::default())
    }
    async fn precompiled(&self) -> Result<Precompiled, HostError> {
        unreachable!("the sources are C")
    }
    async fn runtime(&self) -> Result<Arc<Runtime>, HostError> {
        unreachable!("nothing is linked")
    }
    async fn prepare_compiler(&self) -> Result<(), HostError> {
        Ok(())
    }
    async fn load(&self, _: &Program) -> Result<(), HostError> {
        unreachable!("nothing is run")
    }
    async fn run(&self, (): &(), _: &Process) -> Result<(), HostError> {
        unreachable!("nothing is run")
    }
    fn fetch(&self, key: &str) -> Option<Bytes> {
        self.cache.borrow().get(key).cloned()
    }
    fn store(&self, key: &str, value: Bytes) {
        self.cache.borrow_mut().insert(key.into(), value);
    }
    fn now(&self) -> f64 {
        0.0
    }
}

struct Idle {
    now: f64,
}

impl Machine for Idle {
    fn read(&mut self, _: u32, _: u32) -> Option<Vec<u8>> {
        None
    }
    fn write(&mut self, _: u32, _: &[u8]) -> Option<()> {
        None
    }
    fn stack_pointer(&mut self) -> u32 {
        0
    }
    fn backtrace(&mut self) -> Vec<Frame> {
        Vec::new()
    }
    fn now(&self) -> f64 {
        self.now
    }
    fn randomise(&self, _: &mut [u8]) {}
    fn fork(&mut self, _: &Process, _: u32) -> Result<(), HostError> {
        unreachable!("a compiler does not fork")
    }
}

/// Whether work gets a mark, if its source and then the lesson's own two need these seconds.
fn is_marked(seconds_needed: &[f64]) -> bool {
    let sources = |path: &str| Texts::from([(path.into(), "int n;".into())]);
    let lesson = Lesson { starter: sources("a.c"), hidden: sources("b.c"), ..Lesson::default() };
    let scripted = Scripted { seconds_needed: seconds_needed.to_vec().into(), ..Scripted::default() };
    let work = pin!(async {
        let host = FairHost::new(&scripted, &lesson.starter);
        compile(&host, &lesson.settings.project(&lesson.starter, false), "a.c").await?;
        host.rule_out_slow_machine(&lesson).await
    });
    let Poll::Ready(result) = work.poll(&mut Context::from_waker(Waker::noop())) else {
        panic!("nothing waits")
    };
    assert!(scripted.seconds_needed.borrow().is_empty(), "a compile was left out");
    result.is_ok()
}

#[test]
fn a_source_is_too_slow_only_where_the_lessons_own_are_quick() {
    assert!(is_marked(&[119.0]));
    assert!(is_marked(&[121.0, 11.0, 11.0]));
    assert!(!is_marked(&[121.0, 13.0]));
    assert!(!is_marked(&[121.0, 1.0, 13.0]));
}

#[test]
fn a_cached_object_counts_only_under_a_limit_that_it_met() {
    let project = Lesson::default().settings.project(&Texts::from([("a.c".into(), "int n;".into())]), false);
    let mut host = Scripted { seconds_needed: vec![30.0, 30.0].into(), ..Scripted::default() };
    let mut limit_met_within = |seconds| {
        host.seconds_allowed = Some(seconds);
        let work = pin!(compile(&host, &project, "a.c"));
        let Poll::Ready(compiled) = work.poll(&mut Context::from_waker(Waker::noop())) else {
            panic!("nothing waits")
        };
        compiled.unwrap().outcome().limit()
    };
    // The script has two runs, so the second and the last come from the cache.
    assert_eq!(
        [120, 31, 20, 120].map(&mut limit_met_within),
        [None, None, Some(Limit::Time { seconds: 20.0 }), None]
    );
}

fn blame(limit: Limit, had_found_error: bool, has_fixed_stack: bool) -> Blame {
    Blame::of(GiveUp { path: "a.cc", limit, had_found_error }, has_fixed_stack)
}

#[test]
fn a_source_waits_for_the_whole_limit_once_and_is_always_told_that_limit() {
    let scripted = Scripted::default();
    let host = FairHost::new(&scripted, &Texts::new());
    for allowed in [120, 12] {
        assert_eq!(host.compile_seconds("a.c", 20), allowed);
        let limit = Limit::Time { seconds: allowed.into() };
        let told = host.compiler_gave_up(GiveUp { path: "a.c", limit, had_found_error: false });
        assert_eq!(told.unwrap(), Limit::Time { seconds: 120.0 });
    }
    assert_eq!(host.compile_seconds("b.c", 20), 120);
}

#[test]
fn a_limit_that_every_machine_has_blames_the_source() {
    assert_eq!(blame(Limit::Memory, false, false), Blame::Source);
    assert_eq!(blame(Limit::Output, false, false), Blame::Source);
    assert_eq!(blame(Limit::Nesting, false, true), Blame::Source);
}

#[test]
fn a_crash_or_a_browsers_stack_blames_only_a_source_with_an_error() {
    for limit in [Limit::Crash, Limit::Nesting] {
        assert_eq!(blame(limit, false, false), Blame::Unproven);
        assert_eq!(blame(limit, true, false), Blame::Source);
    }
}

#[test]
fn time_alone_never_blames_the_source() {
    assert_eq!(blame(Limit::Time { seconds: 119.0 }, true, true), Blame::Unproven);
    let suspect = Blame::SourceUnlessMachineIsSlow { seconds: 120 };
    assert_eq!(blame(Limit::Time { seconds: 120.0 }, false, true), suspect);
}

//! The one place where an input changes the state.

use redgreen_runner::Place;

use crate::input::Input;
use crate::state::{Focus, Mode, State};

impl State {
    pub(crate) fn reduce(&mut self, input: Input) {
        match input {
            Input::Navigated => self.navigate(),
            Input::LessonArrived(id, text) => self.open_lesson(&id, text),
            Input::HandoutArrived(address, text) => self.open_handout(&address, text),
            Input::NoHandout(problem) => self.refuse_handout(&problem),
            Input::Stored(key) => self.follow_other_tab(key),
            Input::Element(message) => self.hear_element(message),
            Input::Update(id, update) => self.hear(id, update),
            Input::CompilerIsCached if self.mode == Mode::Page => self.warm_up_soon(),
            Input::CompilerIsCached => {}
            Input::WarmUp => self.warm_up(),
            Input::Paused if self.runs_as_typed => self.run(None),
            Input::Paused => self.analyse(),

            Input::Edited(name, text) => self.edit_shown(name, text),
            Input::Ask(number, question, place) => self.ask(number, question, place),
            Input::Apply(fix) => self.apply(&fix),
            Input::GoTo(place) => self.go_to(place),
            Input::Opened(files) if self.shows_course => self.restore_backup(files),
            Input::Opened(files) => self.open_files(files),
            Input::Decoded(Ok((files, assumptions))) => self.add_files(files, &assumptions),
            Input::Decoded(Err(problem)) => self.complain(format!("The files were not opened: {problem}.")),
            Input::ChooseFiles => self.bridge.choose_files(),
            Input::Select(name) => _ = self.select(&name),
            Input::Reveal(name, line) => self.go_to(Place { file: name, line, column: 1 }),
            Input::StartNaming(old) => {
                self.naming = Some(old);
                self.focus = Some(Focus::Selector("#file-name"));
            }
            Input::Named(name) => self.name_file(name),
            Input::Delete => self.delete_file(),
            Input::SetStandard(standard) => self.edit(|document| document.work.std = standard),
            Input::SetStdin(stdin) => self.edit(|document| document.work.stdin = stdin),
            Input::SetArguments(arguments) => self.edit(|document| document.work.arguments = arguments),
            Input::ToggleStdin => self.shows_input = !self.shows_input,
            Input::ToggleCoverage => self.shows_coverage = !self.shows_coverage,
            Input::ToggleRunAsTyped => self.runs_as_typed = !self.runs_as_typed,

            Input::Run(_) if self.shows_course => {}
            Input::Run(line) => self.run(line),
            Input::RerunFailed => self.rerun_failed(),
            Input::Check => self.check(),
            Input::Mutate => self.mutate(),
            Input::ApplyMutant(index) => self.apply_mutant(index),
            Input::TakeMutantBack => self.take_mutant_back(),
            Input::CloseMutants => self.mutants = None,
            Input::StepAt(line) => self.step_through(self.filter_at(Some(line))),
            Input::StepThrough(Some(test)) => self.step_through_test(test),
            Input::StepThrough(None) => self.step_through("*".into()),
            Input::CloseStepper => self.close_stepper(),
            Input::Stop => self.stop(),
            Input::Retry => self.retry(),
            Input::Filter(text) => self.filter = text,
            Input::ShowMore => self.rows += 1,
            Input::Explain(id) => self.explain(id),
            Input::MistakesArrived(text) => self.read_mistakes(text),

            Input::Reset => self.reset(),
            Input::Undo => self.undo(),
            Input::Share => self.share(),
            Input::Copied => self.mark_copied(),
            Input::Export => self.export(),
            Input::DownloadWork => self.download_work(),
            Input::SaveBackup => self.save_backup(),
            Input::NextBugHint => self.more_bug_hints += 1,
            Input::NextHint => self.next_hint(),
            Input::ShowSolution => self.shows_solution = !self.shows_solution,
            Input::Dismiss => self.notice = None,
            Input::DismissWarning => self.warns_of_clearing = false,
        }
    }
}

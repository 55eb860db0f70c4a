//! From the address's fragment to the open document: `#example=ID`, `#lesson=ID`, `#share=…` or `#code=…`.

use redgreen_course::{FORMAT, Lesson};
use redgreen_runner::fingerprint;

use crate::bridge::fetch;
use crate::bridge::{location, site_url};
use crate::document::{Document, Work};
use crate::input::Input;
use crate::share;
use crate::state::{Mode, Notice, State};
use crate::storage::{self, lesson_key};

fn unescape(text: &str) -> String {
    js_sys::decode_uri_component(text).map_or(text.into(), String::from)
}

impl State {
    pub(crate) fn navigate(&mut self) {
        if self.mode == Mode::Element {
            return;
        }
        let mut fragment = location().hash().unwrap_or_default();
        let is_page = self.mode == Mode::Page;
        self.shows_course = fragment == "#course" && is_page;
        self.welcomes = fragment.is_empty()
            && is_page
            && self.site.lessons.len() > 1
            && storage::last_place(&site_url()).is_none()
            && storage::all().is_empty();
        if self.shows_course {
            self.forget_jobs();
            (self.document, self.awaited_lesson, self.notice, self.stepping) = Default::default();
            return;
        } else if !fragment.contains('=') && self.document.is_some() && !fragment.is_empty() {
            return; // A link within a lesson's text.
        } else if !fragment.contains('=') {
            let first_lesson = self
                .site
                .lessons
                .first()
                .map(|lesson| format!("#lesson={}", lesson.id))
                .filter(|_| self.site.lessons.len() == 1);
            fragment = first_lesson
                .or(storage::last_place(&site_url()).filter(|_| self.mode == Mode::Page))
                .unwrap_or_default();
        }
        let (kind, value) = fragment.trim_start_matches('#').split_once('=').unwrap_or_default();
        if self.mode == Mode::Page && ["example", "lesson"].contains(&kind) {
            storage::set_last_place(&site_url(), &fragment);
        }
        let linked = |work| Document::new(format!("link {}", fingerprint([value])), work);
        match kind {
            "lesson" => self.fetch_lesson(&unescape(value)),
            "share" => match share::decode(value) {
                Ok(work) => self.open(linked(work)),
                Err(problem) => self.fall_back(problem),
            },
            "code" => self.open(linked(Work {
                files: [("example_test.cc".into(), unescape(value))].into(),
                ..Work::default()
            })),
            "example" if self.site.examples.iter().all(|example| example.id != value) => {
                self.fall_back("There is no such example.".into())
            }
            _ => self.open_example(value),
        }
    }

    fn open_example(&mut self, id: &str) {
        let examples = &self.site.examples;
        let Some(example) = examples.iter().find(|example| example.id == id).or(examples.first()) else {
            return;
        };
        let document = Document::new(
            format!("example {}", example.id),
            Work { files: example.files.clone(), ..Work::default() },
        );
        self.open(Document { folder: Some(format!("examples/{}", example.id)), ..document });
    }

    /// Says why the address cannot be shown. The full page shows the playground meanwhile.
    pub(crate) fn fall_back(&mut self, problem: String) {
        if self.document.is_none() && self.mode == Mode::Page {
            self.open_example("");
        }
        self.awaited_lesson = None;
        self.notice = Some(Notice::Problem(problem));
        self.start_waiting_run();
    }

    /// `address` is a lesson's id, or any of its URLs in this site.
    pub(crate) fn fetch_lesson(&mut self, address: &str) {
        let rest = address.strip_prefix(&site_url()).unwrap_or(address);
        let id =
            rest.split_once("#lesson=").filter(|(page, _)| !page.contains('/')).map_or(rest, |(_, id)| id);
        let id =
            unescape(id.trim_start_matches("lessons/").trim_end_matches("lesson.json").trim_end_matches('/'));
        // A lesson's text is HTML, so only the site's own, sanitised when it was built, may be shown.
        if self.site.lessons.iter().all(|lesson| lesson.id != id) {
            return self.fall_back(format!("This site has no lesson \"{address}\". A lesson opens only in the site that it was built into."));
        }
        self.awaited_lesson = Some(id.clone());
        let url = format!("lessons/{id}/lesson.json");
        let arrived = move |text: Result<String, String>| {
            let text =
                text.map_err(|_| "The lesson could not be loaded. Check your connection, and reload.".into());
            Input::LessonArrived(id.clone(), text)
        };
        fetch(&self.bridge, url, self.send.reform(arrived));
    }

    pub(crate) fn open_lesson(&mut self, id: &str, text: Result<String, String>) {
        if self.awaited_lesson.take_if(|awaited| awaited == id).is_none() {
            return;
        }
        let is_ours = |lesson: &Lesson| lesson.format == FORMAT && lesson.toolchain == self.site.toolchain;
        let parse = |text: String| {
            serde_json::from_str(&text)
                .ok()
                .filter(is_ours)
                .ok_or("The site has been updated. Reload the page.".into())
        };
        match text.and_then(parse) {
            Ok(lesson) => self.open(Document::of_lesson(lesson_key(id), format!("lessons/{id}"), lesson)),
            Err(problem) => self.fall_back(problem),
        }
    }
}

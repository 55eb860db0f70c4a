//! From the address's fragment to the open document: `#example=ID`, `#lesson=ID`, `#handout=…` and the like.

use redgreen_course::{FORMAT, Lesson};
use redgreen_runner::fingerprint;

use crate::bridge::{fetch, json, location, site_url};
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
        if fragment == "#author" && is_page {
            return self.bridge.open_authoring(&json(&self.playground_work()));
        }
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
            "handout" => self.fetch_handout(value),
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

    /// The example `id`, or else the first.
    fn example(&self, id: &str) -> Option<Document> {
        let examples = &self.site.examples;
        let example = examples.iter().find(|example| example.id == id).or(examples.first())?;
        let document = Document::new(
            format!("example {}", example.id),
            Work { files: example.files.clone(), ..Work::default() },
        );
        Some(Document { folder: Some(format!("examples/{}", example.id)), ..document })
    }

    fn open_example(&mut self, id: &str) {
        if let Some(document) = self.example(id) {
            self.open(document);
        }
    }

    /// The project that is open, or else the one that the playground would open with.
    fn playground_work(&self) -> Option<Work> {
        if let Some(document) = self.document.as_ref().filter(|document| document.lesson.is_none()) {
            return Some(document.work.clone());
        }
        let last = storage::last_place(&site_url()).unwrap_or_default();
        let mut document = self.example(last.trim_start_matches("#example="))?;
        _ = storage::restore(&mut document);
        Some(document.work)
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
            Ok(lesson) => {
                self.open(Document::of_lesson(lesson_key(id), Some(format!("lessons/{id}")), lesson))
            }
            Err(problem) => self.fall_back(problem),
        }
    }

    fn fetch_handout(&mut self, address: &str) {
        let address = address.to_owned();
        self.awaited_lesson = Some(address.clone());
        self.notice = Some(Notice::Done("Opening the lesson…".into()));
        let bridge = self.bridge.clone();
        let send = self.send.clone();
        wasm_bindgen_futures::spawn_local(async move {
            let text = bridge.read_handout(&address).await.map_err(|error| error.message().into());
            send.emit(Input::HandoutArrived(address, text.map(|text| text.as_string().unwrap_or_default())));
        });
    }

    /// Its work is saved under its fingerprint, so it can pass for no other lesson.
    pub(crate) fn open_handout(&mut self, address: &str, text: Result<String, String>) {
        if self.awaited_lesson.take_if(|awaited| awaited == address).is_none() {
            return;
        }
        let parse =
            |text: String| serde_json::from_str::<(String, Lesson)>(&text).map_err(|error| error.to_string());
        match text.and_then(parse) {
            Ok((fingerprint, lesson)) => {
                self.open(Document::of_lesson(format!("handout {fingerprint}"), None, lesson))
            }
            Err(problem) => self.refuse_handout(&problem),
        }
    }

    pub(crate) fn refuse_handout(&mut self, problem: &str) {
        self.fall_back(format!("This lesson cannot be opened: {problem}."));
    }
}

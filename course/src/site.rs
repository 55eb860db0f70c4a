//! `site.json`, which tells the page what its site holds.

use std::collections::BTreeMap;

use redgreen_runner::Standards;
use serde::{Deserialize, Serialize};

use crate::texts::Texts;

/// A file of the toolchain, compressed with Brotli so that a plain static host serves it small.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Asset {
    /// From the site's top.
    pub url: String,
    /// The bytes to download.
    pub size: usize,
    /// The fingerprint of its content.
    pub hash: String,
}

/// A project that the free playground offers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Example {
    /// Its name in URLs.
    pub id: String,
    /// Its name in the menu.
    pub title: String,
    /// Its files.
    pub files: Texts,
}

/// A run of lessons under one heading.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Part {
    /// Its heading.
    pub title: String,
    /// What the learner can do after it.
    pub outcome: Option<String>,
}

/// A lesson in the course's list.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Listing {
    /// Its folder under `lessons/`.
    pub id: String,
    /// Its title.
    pub title: String,
    /// What it teaches.
    pub summary: Option<String>,
    /// About how long it takes.
    pub minutes: Option<u32>,
    /// The part of the course which starts with it.
    pub part: Option<Part>,
    /// As [`Lesson::revision`](crate::Lesson::revision).
    pub revision: u32,
    /// Whether its folder has `source.zip`, with all that its author wrote.
    #[serde(default)]
    pub has_source: bool,
    /// As [`Lesson::is_partly_withheld`](crate::Lesson::is_partly_withheld).
    #[serde(default)]
    pub is_partly_withheld: bool,
}

/// A version of the library whose documentation the site serves.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct LibraryListing {
    /// As `redgreen.toml` gives it. Empty if that gives none.
    pub version: String,
    /// Its file, from the site's top.
    pub path: String,
    /// The versions of C++ and C of the examples that state none.
    #[cfg_attr(feature = "typescript", ts(as = "String"))]
    pub std: Standards,
}

/// A site. It is read only by the page that was built with it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Site {
    /// Changes with any of the site's files.
    pub version: String,
    /// The course's title.
    pub title: String,
    /// The paragraphs that open the course's overview.
    #[serde(default)]
    pub introduction: Vec<String>,
    /// The paragraphs for a learner who has finished the course.
    #[serde(default)]
    pub ending: Vec<String>,
    /// The course's lessons, in order.
    pub lessons: Vec<Listing>,
    /// The playground's examples; it opens on the first.
    pub examples: Vec<Example>,
    /// The versions of its library. An embed that names none gets the first.
    #[serde(default)]
    pub libraries: Vec<LibraryListing>,
    /// The toolchain's name.
    pub toolchain: String,
    /// Its files.
    pub assets: BTreeMap<String, Asset>,
    /// The files that are the same for every course, from which the page makes another site.
    #[serde(default)]
    pub common: Vec<String>,
    /// Whether the page should reload when `version` changes.
    pub live: bool,
    /// In a live preview, the mistake that keeps the latest change from showing.
    pub problem: Option<String>,
}

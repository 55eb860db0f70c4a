//! The files that the instructor chose. They stay on the disk, and each part is read when it is needed.

use std::cell::RefCell;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::sync::Arc;

use redgreen_course::class::{Upload, unzip};
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use crate::folder::{Folder, is_in_clutter};

#[wasm_bindgen]
extern "C" {
    /// What a script gives for the files that it lists.
    pub type Reader;
    #[wasm_bindgen(method, catch)]
    fn read(this: &Reader, index: usize, start: f64, end: f64) -> Result<Vec<u8>, JsValue>;
}

// An upload's content may be sent to other threads, and so cannot hold a script's object itself.
thread_local!(static READER: RefCell<Option<Reader>> = const { RefCell::new(None) });

pub(crate) fn read_with(reader: Reader) {
    READER.set(Some(reader));
}

#[derive(Clone, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ListedFile"))]
struct File {
    /// Among the job's files.
    index: usize,
    path: String,
    size: u64,
    #[serde(skip)]
    position: u64,
}

impl File {
    fn to_upload(&self) -> Upload {
        let file = self.clone();
        let content = move |limit: u64| {
            let mut bytes = vec![0; file.size.min(limit) as usize];
            file.clone().read_exact(&mut bytes)?;
            Ok(bytes)
        };
        Upload { path: self.path.clone(), order: 0, content: Arc::new(content) }
    }
}

impl Read for File {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let end = self.size.min(self.position + buffer.len() as u64);
        if end <= self.position {
            return Ok(0);
        }
        let read = |reader: &Option<Reader>| {
            reader.as_ref()?.read(self.index, self.position as f64, end as f64).ok()
        };
        let bytes = READER.with_borrow(read).ok_or(io::Error::new(
            io::ErrorKind::NotFound,
            "the file has changed or is gone: choose it again",
        ))?;
        buffer[..bytes.len()].copy_from_slice(&bytes);
        self.position += bytes.len() as u64;
        Ok(bytes.len())
    }
}

impl Seek for File {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::End(offset) => self.size.checked_add_signed(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}

/// A folder with its files, or one file.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ListedChoice"))]
pub(crate) struct Chosen {
    pub(crate) name: String,
    is_folder: bool,
    files: Vec<File>,
}

impl Chosen {
    /// With no hidden files, which the command does not count towards a lesson's limits either.
    pub(crate) fn folder(&self) -> Result<Folder, String> {
        let mut uploads = self.uploads()?;
        uploads.retain(|upload| !is_in_clutter(&upload.path));
        Folder::of(&self.name, uploads)
    }

    /// The one file that was chosen, as it is.
    pub(crate) fn file(&self) -> Result<Upload, String> {
        match &self.files[..] {
            [file] => Ok(file.to_upload()),
            _ => Err("it is not one file".into()),
        }
    }

    /// Those of the folder or of the zip.
    pub(crate) fn uploads(&self) -> Result<Vec<Upload>, String> {
        match &self.files[..] {
            [file] if !self.is_folder => unzip(BufReader::new(file.clone())),
            files => Ok(files.iter().map(File::to_upload).collect()),
        }
    }
}

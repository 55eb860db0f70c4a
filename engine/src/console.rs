//! The guest's output on its way to becoming events: capture, and decoding across writes.

use crate::protocol::RequestError;

/// One output stream.
#[derive(Clone, Default)]
pub(crate) struct Channel {
    /// The start of a character whose last bytes have not been written yet.
    partial: Vec<u8>,
    captured: Option<Vec<u8>>,
}

impl Channel {
    /// Returns the text to show, which is none while the stream is captured.
    pub(crate) fn write(&mut self, bytes: &[u8]) -> String {
        if let Some(captured) = &mut self.captured {
            captured.extend(bytes);
            return String::new();
        }
        self.partial.extend(bytes);
        let tail = self.partial.utf8_chunks().last().map_or(&[][..], |chunk| chunk.invalid());
        let unfinished = std::str::from_utf8(tail).is_err_and(|error| error.error_len().is_none());
        let rest = self.partial.split_off(self.partial.len() - if unfinished { tail.len() } else { 0 });
        String::from_utf8_lossy(&std::mem::replace(&mut self.partial, rest)).into_owned()
    }

    pub(crate) fn begin_capture(&mut self) -> Result<(), RequestError> {
        match self.captured.replace(Vec::new()) {
            Some(_) => {
                Err(RequestError::Misuse("this stream is already captured: get the captured text first"))
            }
            None => Ok(()),
        }
    }

    pub(crate) fn end_capture(&mut self) -> Result<Vec<u8>, RequestError> {
        let misuse = "this stream is not captured: call CaptureStdout() or CaptureStderr() first";
        self.captured.take().ok_or(RequestError::Misuse(misuse))
    }

    /// Gives up everything that is held back, when the instance ends.
    pub(crate) fn flush(&mut self) -> String {
        let Self { mut partial, captured } = std::mem::take(self);
        partial.extend(captured.unwrap_or_default());
        String::from_utf8_lossy(&partial).into_owned()
    }
}

//! Serves a site from memory, on this machine alone.

use std::collections::HashMap;
use std::io::{Cursor, Write};
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Result, anyhow};
use bytes::Bytes;
use mime_guess::mime;
use redgreen_runner::{Files, fingerprint};
use tiny_http::{Header, Request, Response, StatusCode};

const THREADS: usize = 4;

#[derive(Default)]
struct Content {
    files: Files,
    gzipped: HashMap<String, Bytes>,
}

pub(crate) struct Server {
    http: tiny_http::Server,
    content: Mutex<Content>,
}

impl Server {
    pub(crate) fn bind(port: u16) -> Result<Arc<Self>> {
        let http = tiny_http::Server::http(("127.0.0.1", port));
        let http = http
            .map_err(|error| anyhow!("cannot listen on port {port} ({error}): choose another with --port"))?;
        Ok(Arc::new(Self { http, content: Mutex::default() }))
    }

    pub(crate) fn show(&self, files: Files) {
        *self.content.lock().unwrap_or_else(PoisonError::into_inner) =
            Content { files, gzipped: HashMap::new() };
    }

    /// Answers requests from now on, and returns the site's address.
    pub(crate) fn start(self: &Arc<Self>) -> String {
        for server in std::iter::repeat_n(self.clone(), THREADS) {
            std::thread::spawn(move || {
                server.http.incoming_requests().for_each(|request| server.answer(request))
            });
        }
        format!("http://{}/", self.http.server_addr())
    }

    fn body(&self, path: &str, gzip: bool) -> Option<Bytes> {
        let content = &mut *self.content.lock().unwrap_or_else(PoisonError::into_inner);
        let plain = content.files.get(path)?;
        if gzip && !content.gzipped.contains_key(path) {
            let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
            content
                .gzipped
                .insert(path.into(), encoder.write_all(plain).and_then(|()| encoder.finish()).ok()?.into());
        }
        if gzip { content.gzipped.get(path).cloned() } else { Some(plain.clone()) }
    }

    fn answer(&self, request: Request) {
        let path = request.url().split('?').next().unwrap_or_default().trim_start_matches('/');
        let path = percent_encoding::percent_decode_str(if path.is_empty() { "index.html" } else { path })
            .decode_utf8_lossy();
        let kind = mime_guess::from_path(&*path).first_or_octet_stream();
        let is_text = kind.type_() == mime::TEXT;
        let content_type = if is_text { format!("{kind}; charset=utf-8") } else { kind.to_string() };
        let says = |name: &'static str, value: &str| {
            request
                .headers()
                .iter()
                .any(|header| header.field.equiv(name) && header.value.as_str().contains(value))
        };
        // What has no known type is the toolchain, which is compressed already.
        let gzip = says("Accept-Encoding", "gzip") && kind != mime::APPLICATION_OCTET_STREAM;
        let body = self.body(&path, gzip);
        // With this a browser does not download again what it has.
        let tag = format!("\"{:.16}\"", fingerprint(&body));
        let (status, headers, body) = match body {
            None => (404, vec![("Content-Type", "text/plain")], Bytes::from_static(b"Not found\n")),
            Some(body) => {
                let mut headers = vec![
                    ("Content-Type", content_type.as_str()),
                    ("Cache-Control", "no-cache"),
                    ("ETag", &tag),
                ];
                headers.extend(gzip.then_some(("Content-Encoding", "gzip")));
                // A module script from another origin needs this. Nothing else is read across origins.
                headers.extend((path == "embed.js").then_some(("Access-Control-Allow-Origin", "*")));
                if says("If-None-Match", &tag) { (304, headers, Bytes::new()) } else { (200, headers, body) }
            }
        };
        let headers = headers.into_iter().flat_map(|(name, value)| Header::from_bytes(name, value)).collect();
        let length = body.len();
        _ = request.respond(
            Response::new(StatusCode(status), headers, Cursor::new(body), Some(length), None)
                .with_chunked_threshold(usize::MAX),
        );
    }
}

//! Text in the code pages from before Unicode. Only this module needs their tables, so the page loads it
//! on its own, when it meets such a file.
//!
//! A guess is dangerous in Shift-JIS, GBK and Big5, where the second byte of a character can be a backslash.

use std::fmt;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, Encoding, GBK, SHIFT_JIS, WINDOWS_1252};
use thiserror::Error;

use super::unicode::is_legacy_text;
use crate::files::{FileKind, Files};
use crate::scanning::tokens::Tokens;

/// With fewer bytes outside ASCII than this, the detector is often wrong.
const ENOUGH_EVIDENCE: usize = 6;

/// The encoding that a file was taken to be in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assumption {
    /// The file.
    pub path: String,
    /// As in `Shift_JIS`.
    pub encoding: &'static str,
}

impl fmt::Display for Assumption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is not in UTF-8, and was read as {}", self.path, self.encoding)
    }
}

/// A source that two encodings fit, and that is another program in each.
#[derive(Debug, Error, PartialEq, Eq)]
#[error("{path}:{line}: this file could be in {} or in {}, and its code differs between them: save it as UTF-8", encodings[0], encodings[1])]
pub struct Ambiguity {
    /// The file.
    pub path: String,
    /// The first line that differs.
    pub line: usize,
    /// The two readings.
    pub encodings: [&'static str; 2],
}

/// Rewrites in UTF-8 those of `files` that are `wanted` and are text in a legacy encoding.
pub fn to_unicode(files: &mut Files, wanted: impl Fn(&str) -> bool) -> Result<Vec<Assumption>, Ambiguity> {
    let mut legacy: Vec<_> =
        files.iter_mut().filter(|(path, bytes)| wanted(path) && is_legacy_text(bytes)).collect();
    // Files that came together were most likely saved alike, so one that says too little follows the rest.
    let together: Vec<u8> = legacy.iter().flat_map(|(_, bytes)| bytes.iter().chain(b"\n")).copied().collect();
    let common = (evidence(&together) >= ENOUGH_EVIDENCE).then(|| guess(&together));
    let mut assumptions = Vec::new();
    for (path, bytes) in &mut legacy {
        let has_enough = evidence(bytes) >= ENOUGH_EVIDENCE;
        let followed = common.filter(|&common| !has_enough && read(bytes, common).is_some());
        let encoding = followed.unwrap_or_else(|| guess(bytes));
        let text = encoding.decode_without_bom_handling(bytes).0.into_owned();
        if FileKind::of(path) != FileKind::Data {
            let is_sure = has_enough || followed.is_some();
            if let Some((rival, line)) = rival(bytes, encoding, &text, is_sure) {
                return Err(Ambiguity {
                    path: path.to_string(),
                    line,
                    encodings: [encoding.name(), rival.name()],
                });
            }
        }
        assumptions.push(Assumption { path: path.to_string(), encoding: encoding.name() });
        if encoding != WINDOWS_1252 || !has_some_utf8(bytes) {
            **bytes = text.into();
        }
    }
    Ok(assumptions)
}

fn evidence(bytes: &[u8]) -> usize {
    bytes.iter().filter(|byte| !byte.is_ascii()).count()
}

/// Two editors may each have touched a file. `source::decode` reads such a mix.
fn has_some_utf8(bytes: &[u8]) -> bool {
    let characters: usize =
        bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    characters >= bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum()
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    if has_some_utf8(bytes) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    let guess = detector.guess(None, Utf8Detection::Deny);
    // A few letters cannot tell one alphabet's code page from another's, and this is by far the commonest.
    if guess.is_single_byte() && evidence(bytes) < ENOUGH_EVIDENCE { WINDOWS_1252 } else { guess }
}

fn read(bytes: &[u8], encoding: &'static Encoding) -> Option<String> {
    encoding.decode_without_bom_handling_and_without_replacement(bytes).map(Into::into)
}

/// Another encoding that `bytes` may well be in and that changes their code, and the line where it does.
fn rival(
    bytes: &[u8],
    chosen: &'static Encoding,
    text: &str,
    is_sure: bool,
) -> Option<(&'static Encoding, usize)> {
    // A letter before a backslash is ordinary only where that starts an escape, as in "café\n".
    let is_half_a_character =
        |three: &[u8]| !three[0].is_ascii() && three[1] == b'\\' && !b"nrt0".contains(&three[2]);
    if chosen.is_single_byte()
        && let Some(at) = bytes.windows(3).position(is_half_a_character)
        && let Some(rival) = [SHIFT_JIS, GBK, BIG5].into_iter().find(|&rival| read(bytes, rival).is_some())
    {
        return Some((rival, bytes[..at].split(|&byte| byte == b'\n').count()));
    }
    let usual = read(bytes, WINDOWS_1252).filter(|_| !is_sure)?;
    Some((WINDOWS_1252, first_difference(text, &usual)?))
}

/// The line of the first token that differs. Comments are no tokens.
fn first_difference(a: &str, b: &str) -> Option<usize> {
    let [a, b] = [a, b].map(|text| text.replace("\r\n", "\n").replace("\\\n", ""));
    let mut tokens = Tokens(&a);
    let mut others = Tokens(&b);
    loop {
        let line_start = a.len() - tokens.0.len();
        match (tokens.next(), others.next()) {
            (None, None) => return None,
            (token, other) if token != other => return Some(a[..line_start].split('\n').count()),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use encoding_rs::{EUC_KR, WINDOWS_1250, WINDOWS_1251, WINDOWS_1253};

    use super::super::unicode::decode;
    use super::*;

    fn saved(texts: &[&str], encoding: &'static Encoding) -> Files {
        let file = |(index, text)| (format!("{index}.cc"), encoding.encode(text).0.into_owned().into());
        texts.iter().copied().enumerate().map(file).collect()
    }

    #[track_caller]
    fn assert_read_back(texts: &[&str], encoding: &'static Encoding) {
        let mut files = saved(texts, encoding);
        let assumptions = to_unicode(&mut files, |_| true).unwrap();
        assert_eq!(Vec::from_iter(files.values().map(|bytes| decode(bytes))), texts);
        assert_eq!(assumptions[0].encoding, encoding.name());
    }

    #[test]
    fn each_code_page_is_read_as_it_was_written() {
        assert_read_back(&["// 結果を確認する表\nint n;"], SHIFT_JIS);
        assert_read_back(&["// 检查计算的结果是否正确\nint n;"], GBK);
        assert_read_back(&["// 檢查計算的結果是否成功\nint n;"], BIG5);
        assert_read_back(&["// 계산 결과를 확인한다\nint n;"], EUC_KR);
        assert_read_back(&["auto s = \"Проверка результата\";"], WINDOWS_1251);
        assert_read_back(&["auto s = \"Příliš žluťoučký kůň\";"], WINDOWS_1250);
        assert_read_back(&["auto s = \"Έλεγχος του αποτελέσματος\";"], WINDOWS_1253);
        for text in ["\"café\\n\"", "\"20 °C\"", "\"5 €\"", "\"£5\"", "\"Größe\"", "\"año\"", "\"é\""]
        {
            assert_read_back(&[text], WINDOWS_1252);
        }
    }

    #[test]
    fn a_file_that_says_too_little_follows_the_others() {
        assert_read_back(&["// 結果を確認する\n", "// 表\nint n;\nauto s = \"表\";"], SHIFT_JIS);
    }

    #[test]
    fn a_guess_that_would_change_the_code_is_refused() {
        let refusal = to_unicode(&mut saved(&["int a;\n// 表\nint b;"], SHIFT_JIS), |_| true).unwrap_err();
        assert_eq!(refusal.line, 2);
        assert!(refusal.encodings.contains(&"Shift_JIS"), "{refusal}");
    }

    #[test]
    fn a_doubt_about_a_comment_does_not_matter() {
        assert_eq!(to_unicode(&mut saved(&["// 日\nint n;"], SHIFT_JIS), |_| true).unwrap().len(), 1);
    }

    #[test]
    fn a_file_that_two_editors_touched_keeps_both_parts() {
        let mut files = Files::from([("a.cc".into(), b"\"\xc3\xa9 \xe9\""[..].into())]);
        to_unicode(&mut files, |_| true).unwrap();
        assert_eq!(decode(&files["a.cc"]), "\"é é\"");
    }
}

//! A whole project in a link: `1.` and then its JSON, compressed with zlib, in URL-safe Base64.

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use redgreen_runner::limits;

use super::json::json;
use crate::project::Work;

const VERSION: &str = "1";
const CUT_OFF: &str =
    "This link is incomplete or damaged: it was probably cut off when it was copied. Ask for the whole link.";

pub(crate) fn encode(work: &Work) -> String {
    let compressed = miniz_oxide::deflate::compress_to_vec_zlib(json(work).as_bytes(), 9);
    format!("{VERSION}.{}", BASE64_URL_SAFE_NO_PAD.encode(compressed))
}

pub(crate) fn decode(text: &str) -> Result<Work, String> {
    let (version, data) = text.split_once('.').ok_or(CUT_OFF)?;
    if version != VERSION {
        return Err("This link was made by a newer Redgreen than this site has.".into());
    }
    let compressed = BASE64_URL_SAFE_NO_PAD.decode(data).map_err(|_| CUT_OFF)?;
    let json = miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&compressed, limits::PROJECT_BYTES)
        .map_err(|_| CUT_OFF)?;
    let work: Work = serde_json::from_slice(&json).map_err(|_| CUT_OFF)?;
    match work.problem() {
        Some(problem) => Err(format!("This link cannot be opened: {problem}.")),
        None => Ok(work),
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn a_link_opens_whole_or_not_at_all(text: String, stdin: String, cut in 1..200_usize) {
            let work = Work { files: [("a b/ü.cc".into(), text)].into(), stdin, ..Work::default() };
            let link = encode(&work);
            prop_assert_eq!(decode(&link), Ok(work));
            prop_assert_eq!(decode(&link[..link.len().saturating_sub(cut)]), Err(CUT_OFF.into()));
        }
    }
}

//! The worker's JavaScript half, `web/src/worker/main.ts`, and its clock.

use redgreen_runner::HostError;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// The worker's JavaScript half.
    #[derive(Clone)]
    pub type Platform;
    #[wasm_bindgen(method)]
    pub(crate) fn report(this: &Platform, update: &str);
    #[wasm_bindgen(method)]
    pub(crate) fn deadline(this: &Platform, time: f64, last_words: &str);
    #[wasm_bindgen(method, catch)]
    pub(crate) async fn asset(this: &Platform, name: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, catch)]
    pub(crate) async fn shipped(this: &Platform, url: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, catch, js_name = prepareCompiler)]
    pub(crate) async fn prepare_compiler(this: &Platform, must_be_whole: bool) -> Result<(), JsValue>;
    #[wasm_bindgen(method, js_name = isCompilerPartial)]
    pub(crate) fn is_compiler_partial(this: &Platform) -> bool;
    #[wasm_bindgen(method, catch, js_name = runCompiler)]
    pub(crate) async fn run_compiler(this: &Platform, process: JsValue) -> Result<(), JsValue>;
    #[wasm_bindgen(method, catch)]
    pub(crate) async fn load(
        this: &Platform,
        module: Vec<u8>,
        slots: Vec<u32>,
        has_checks: bool,
    ) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, catch)]
    pub(crate) async fn run(this: &Platform, program: &JsValue, process: JsValue) -> Result<(), JsValue>;

    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    fn since_start() -> f64;
}

thread_local!(static START: f64 = js_sys::Date::now() - since_start());

/// This clock may stand still while the computer sleeps, so its times mean nothing to other scripts.
pub(crate) fn now() -> f64 {
    START.with(|start| start + since_start())
}

pub(crate) fn host_error(error: JsValue) -> HostError {
    HostError(
        js_sys::Reflect::get(&error, &"message".into())
            .ok()
            .and_then(|message| message.as_string())
            .unwrap_or("unknown error".into()),
    )
}

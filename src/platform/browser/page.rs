//! The functions of page.js.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(module = "/src/platform/browser/page.js")]
extern "C" {
    /// A file that was picked, dropped or fetched.
    pub type Arrival;
    #[wasm_bindgen(method, getter)]
    pub fn path(this: &Arrival) -> String;
    #[wasm_bindgen(method, getter)]
    pub fn bytes(this: &Arrival) -> Option<Vec<u8>>;
    #[wasm_bindgen(method, getter)]
    pub fn error(this: &Arrival) -> Option<String>;

    /// In milliseconds.
    pub fn now() -> f64;
    pub fn address() -> String;
    pub fn canvas() -> JsValue;
    #[wasm_bindgen(js_name = setTitle)]
    pub fn set_title(title: &str);
    pub fn later(work: JsValue);
    /// Covers the editor with a text, or uncovers it if that is empty.
    #[wasm_bindgen(js_name = showMessage)]
    pub fn show_message(text: &str);

    #[wasm_bindgen(js_name = claimFolder)]
    pub async fn claim_folder();
    #[wasm_bindgen(js_name = folderName)]
    pub fn folder_name() -> String;
    #[wasm_bindgen(js_name = isInUse)]
    pub fn is_in_use(folder: &str) -> bool;
    #[wasm_bindgen(js_name = storedKeys)]
    pub fn stored_keys() -> Vec<String>;
    pub fn stored(key: &str) -> Option<String>;
    pub fn remove(key: &str);
    /// Returns why it failed, if it did.
    pub fn store(key: &str, text: &str) -> Option<String>;

    pub async fn pick(is_folder: bool) -> JsValue;
    pub fn download(name: &str, bytes: &[u8]);
    #[wasm_bindgen(js_name = copyText)]
    pub fn copy_text(text: &str);
    #[wasm_bindgen(catch, js_name = clipboardText)]
    pub async fn clipboard_text() -> Result<JsValue, JsValue>;
    pub fn listen(on_files: JsValue, on_link: JsValue, on_hide: JsValue);
}

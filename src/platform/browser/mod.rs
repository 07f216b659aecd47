//! The platform of the browser version.

mod files;
pub mod page;
mod turns;

use std::rc::Rc;
use std::sync::Arc;

pub use files::Files;

use super::file_dialog::Reply;
use super::{PathRequest, Picked, Platform};

/// The state limit until the user sets another. Work that grows past it would run into the limit on time.
pub const FIRST_STATE_LIMIT: usize = 100_000;

/// The page must have claimed its folder. `wake` is called whenever background work has ended.
pub fn platform(files: Arc<Files>, wake: impl Fn() + Clone + 'static) -> Platform {
    // There is no other source of chance in a page.
    fastrand::seed(js_sys::Math::random().to_bits());
    let (executor, storage) = (Rc::new(turns::Turns::new(wake.clone())), files.clone());
    let ask = move |request: &PathRequest, _: &_, reply: Reply| {
        let (request, files, wake) = (request.clone(), files.clone(), wake.clone());
        wasm_bindgen_futures::spawn_local(async move {
            reply(Picked::Paths(match request {
                // The browser decides where a download goes.
                PathRequest::Destination { name, .. } => vec![name.into()],
                PathRequest::Files { .. } => files.receive(&page::pick(false).await),
                PathRequest::Folder => files.receive(&page::pick(true).await),
            }));
            wake();
        });
    };
    Platform {
        executor,
        storage,
        home: Some(files::HOME.into()),
        file_dialog: Some(Rc::new(ask)),
        page_address: Some(page::address()),
    }
}

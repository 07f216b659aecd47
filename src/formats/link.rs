//! A file inside the fragment of an address (version 1). See docs/browser.md.

use std::io::{Read, Write};

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64;
use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;

use crate::automaton::{Error, Result, clipped};

const MARK: &str = "#nerode1=";
const MOST_BYTES: usize = 2 << 20;

pub struct Link {
    pub title: String,
    pub text: String,
}

fn too_large() -> Error {
    Error::TooLarge("a link holds at most 2 MiB; use a file".to_owned())
}

impl Link {
    pub fn is_one(text: &str) -> bool {
        text.contains(MARK) && !text.trim().contains(char::is_whitespace)
    }

    pub fn address(&self, page: &str) -> Result<String> {
        let content = format!("{}\n{}", self.title.replace('\n', " "), self.text);
        if content.len() > MOST_BYTES {
            return Err(too_large());
        }
        let mut packer = ZlibEncoder::new(Vec::new(), Compression::best());
        packer.write_all(content.as_bytes())?;
        Ok(format!("{page}{MARK}{}", BASE64.encode(packer.finish()?)))
    }

    pub fn read(address: &str) -> Result<Self> {
        let damaged = || Error::invalid("the link is damaged; it may have been cut short where it was posted");
        let (_, packed) =
            address.trim().split_once(MARK).ok_or_else(|| Error::invalid("the link is from a newer Nerode"))?;
        let (packed, mut bytes) = (BASE64.decode(packed).map_err(|_| damaged())?, Vec::new());
        ZlibDecoder::new(&*packed).take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(|_| damaged())?;
        if bytes.len() > MOST_BYTES {
            return Err(too_large());
        }
        let (title, text) =
            str::from_utf8(&bytes).ok().and_then(|content| content.split_once('\n')).ok_or_else(damaged)?;
        Ok(Self { title: clipped(title, 200), text: text.to_owned() })
    }
}

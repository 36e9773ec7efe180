//! Unpacks the page's larger module. LZMA makes that a quarter smaller than gzip, which is all that browsers unpack.

use std::io::{Cursor, Read};

use lzma_rust2::LzmaReader;
use wasm_bindgen::prelude::*;

/// Bytes unpacked at a time, which take a few milliseconds.
const PART: usize = 1 << 18;

#[wasm_bindgen]
pub struct Unpacker(LzmaReader<Cursor<Vec<u8>>>);

#[wasm_bindgen]
impl Unpacker {
    #[wasm_bindgen(constructor)]
    pub fn new(packed: Vec<u8>) -> Result<Self, JsValue> {
        LzmaReader::new_mem_limit(Cursor::new(packed), u32::MAX, None)
            .map(Self)
            .map_err(damaged)
    }

    /// Empty at the end.
    pub fn next_part(&mut self) -> Result<Vec<u8>, JsValue> {
        let mut part = vec![0; PART];
        let length = self.0.read(&mut part).map_err(damaged)?;
        part.truncate(length);
        Ok(part)
    }
}

fn damaged(_: std::io::Error) -> JsValue {
    "fern.js is damaged.".into()
}

//! The file: numbered objects, packed into object streams, and the stream that finds them.
//!
//! Objects are written as bytes when they are made. A book has tens of thousands of tags, and building
//! each as a dictionary first would cost more than all the rest of the writer.

use std::sync::mpsc::Sender;

use libdeflater::{CompressionLvl, Compressor};

use crate::output::{Output, Splice};
use crate::syntax::{Ref, Syntax};

/// How many objects share a stream. A viewer inflates a whole stream to read one.
const PACKED_OBJECTS: usize = 1024;

/// Compression pays for its name in the dictionary only above this length.
const SHORT_STREAM: usize = 128;

pub struct Deflater {
    compressor: Compressor,
    buffer: Vec<u8>,
}

impl Default for Deflater {
    fn default() -> Self {
        Self::new(1)
    }
}

impl Deflater {
    pub fn new(level: i32) -> Self {
        let level = CompressionLvl::new(level).expect("the level is one of libdeflate's");
        Self { compressor: Compressor::new(level), buffer: Vec::new() }
    }

    pub fn deflate(&mut self, data: &[u8]) -> &[u8] {
        let bound = self.compressor.zlib_compress_bound(data.len());
        self.buffer.resize(self.buffer.len().max(bound), 0);
        let length = self.compressor.zlib_compress(data, &mut self.buffer).expect("the bound is enough");
        &self.buffer[..length]
    }
}

#[derive(Clone, Copy)]
enum XrefEntry {
    Free,
    Offset(usize),
    /// An object stream, and a place among its objects.
    Packed(Ref, u16),
}

/// An object stream.
pub struct Pack {
    object: Ref,
    entries: Vec<u8>,
    data: Vec<u8>,
}

impl Pack {
    pub fn compressed(mut self, deflater: &mut Deflater) -> Self {
        self.entries.raw("/Filter/FlateDecode");
        Self { data: deflater.deflate(&self.data).into(), ..self }
    }

    pub fn write(self, file: &mut File) {
        file.encoded_stream(self.object, &self.entries, &self.data);
    }
}

pub struct File {
    bytes: Vec<u8>,
    /// The data of images, which is not among those bytes, and its length.
    splices: Vec<(usize, Splice)>,
    spliced: usize,
    locations: Vec<XrefEntry>,
    /// The objects of the next object stream, with the offset of each.
    pending: Vec<u8>,
    pending_offsets: Vec<(Ref, usize)>,
    pub deflater: Deflater,
    /// Takes each full object stream, if another thread is to compress it.
    pub packs: Option<Sender<Pack>>,
}

impl Default for File {
    fn default() -> Self {
        Self {
            bytes: b"%PDF-1.7\n%\xE2\xE3\xCF\xD3\n".to_vec(),
            splices: Vec::new(),
            spliced: 0,
            locations: vec![XrefEntry::Free],
            pending: Vec::new(),
            pending_offsets: Vec::new(),
            deflater: Deflater::default(),
            packs: None,
        }
    }
}

impl File {
    pub fn reserve(&mut self) -> Ref {
        self.reserve_block(1)
    }

    /// Returns the first of `count` numbers in a row.
    pub fn reserve_block(&mut self, count: usize) -> Ref {
        let first = self.locations.len();
        self.locations.resize(first + count, XrefEntry::Free);
        Ref(first as u32)
    }

    /// Begins an object that is not a stream. It is whatever is appended before the next call.
    pub fn object(&mut self, object: Ref) -> &mut Vec<u8> {
        if self.pending_offsets.len() == PACKED_OBJECTS {
            self.pack();
        }
        if !self.pending.is_empty() {
            self.pending.push(b'\n');
        }
        self.pending_offsets.push((object, self.pending.len()));
        &mut self.pending
    }

    /// Writes a stream, compressed. `entries` are those of its dictionary.
    pub fn stream(&mut self, object: Ref, entries: &[u8], data: &[u8]) {
        if data.len() <= SHORT_STREAM {
            return self.encoded_stream(object, entries, data);
        }
        self.locate(object);
        write_stream(&mut self.bytes, object, [entries, b"/Filter/FlateDecode"], self.deflater.deflate(data));
    }

    /// Writes a stream as it is. `entries` name its filter, if it has one.
    pub fn encoded_stream(&mut self, object: Ref, entries: &[u8], data: &[u8]) {
        self.locate(object);
        write_stream(&mut self.bytes, object, [entries, b""], data);
    }

    /// The same with data that stays where it is until the file is saved.
    pub fn spliced_stream(&mut self, object: Ref, entries: &[u8], data: Splice) {
        self.locate(object);
        begin_stream(&mut self.bytes, object, [entries, b""], data.length());
        self.spliced += data.length();
        self.splices.push((self.bytes.len(), data));
        self.bytes.raw(END_OF_STREAM);
    }

    /// Notes that an object begins here.
    fn locate(&mut self, object: Ref) {
        self.locations[object.0 as usize] = XrefEntry::Offset(self.bytes.len() + self.spliced);
    }

    fn pack(&mut self) {
        let stream = self.reserve();
        let mut data = Vec::with_capacity(self.pending.len() + 14 * self.pending_offsets.len());
        for (index, &(object, offset)) in self.pending_offsets.iter().enumerate() {
            self.locations[object.0 as usize] = XrefEntry::Packed(stream, index as u16);
            data.int(object.0).int(offset);
        }
        data.push(b'\n');
        let mut entries = Vec::new();
        entries.raw("/Type/ObjStm/N").int(self.pending_offsets.len()).raw("/First").int(data.len());
        data.append(&mut self.pending);
        self.pending_offsets.clear();
        let pack = Pack { object: stream, entries, data };
        match &self.packs {
            // That thread stops early only by a panic, which joining it passes on.
            Some(packs) => drop(packs.send(pack)),
            None => pack.compressed(&mut self.deflater).write(self),
        }
    }

    /// `version` is `1.7` or `2.0`. `trailer` holds further entries of the trailer.
    pub fn finish(mut self, version: &[u8; 3], catalog: Ref, info: Option<Ref>, trailer: &[u8]) -> Output {
        self.pack();
        self.bytes["%PDF-".len()..][..3].copy_from_slice(version);
        let (table, start) = (self.reserve(), self.bytes.len() + self.spliced);
        self.locate(table);

        let id = fingerprint(&self.bytes);
        let mut entries = Vec::new();
        entries.raw("/Type/XRef/Size").int(self.locations.len());
        entries.raw("/W[1 5 2]/DecodeParms<</Predictor 12/Columns 8>>/Filter/FlateDecode");
        entries.raw("/Root").reference(catalog).raw(&format!("/ID[<{id}><{id}>]"));
        if let Some(info) = info {
            entries.raw("/Info").reference(info);
        }
        let rows = cross_references(&self.locations);
        write_stream(&mut self.bytes, table, [&entries, trailer], self.deflater.deflate(&rows));
        self.bytes.raw("startxref\n").int(start).raw("\n%%EOF\n");
        Output { bytes: self.bytes, splices: self.splices }
    }
}

const END_OF_STREAM: &str = "\nendstream\nendobj\n";

fn write_stream(out: &mut Vec<u8>, object: Ref, entries: [&[u8]; 2], data: &[u8]) {
    begin_stream(out, object, entries, data.len());
    out.extend_from_slice(data);
    out.raw(END_OF_STREAM);
}

fn begin_stream(out: &mut Vec<u8>, object: Ref, entries: [&[u8]; 2], length: usize) {
    out.int(object.0).raw(" 0 obj\n<<");
    entries.iter().for_each(|part| out.extend_from_slice(part));
    out.raw("/Length").int(length).raw(">>\nstream\n");
}

/// Each row is written as its difference from the row above, which is nearly always the same.
fn cross_references(locations: &[XrefEntry]) -> Vec<u8> {
    const PNG_UP: u8 = 2;
    let mut rows = Vec::with_capacity(9 * locations.len());
    let mut above = [0; 8];
    for location in locations {
        let row = u64::to_be_bytes(match *location {
            XrefEntry::Free => 0xFFFF,
            XrefEntry::Offset(offset) => 1 << 56 | (offset as u64) << 16,
            XrefEntry::Packed(stream, index) => 2 << 56 | u64::from(stream.0) << 16 | u64::from(index),
        });
        rows.push(PNG_UP);
        rows.extend(row.iter().zip(above).map(|(byte, over)| byte.wrapping_sub(over)));
        above = row;
    }
    rows
}

/// Sixteen bytes in hexadecimal: the CRC of each quarter, which is many times faster than a digest.
fn fingerprint(bytes: &[u8]) -> String {
    let quarters = bytes.chunks(bytes.len().div_ceil(4));
    quarters.map(|quarter| format!("{:08X}", libdeflater::crc32(quarter))).collect()
}

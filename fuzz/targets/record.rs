//! Any layout record, or two parted by a form feed. One that is read can be written, and compared.

#![no_main]

use libfuzzer_sys::fuzz_target;
use texpara_check::{Record, compare};

fuzz_target!(|bytes: &[u8]| {
    let records: Vec<Record> = bytes.splitn(2, |&byte| byte == 0x0C).flat_map(Record::parse).collect();
    for record in &records {
        let again = Record::parse(record.to_string().as_bytes()).expect("a record reads back");
        assert!(compare(&again, &again).is_empty());
        assert_eq!(compare(record, &records[0]).is_empty(), compare(&records[0], record).is_empty());
    }
});

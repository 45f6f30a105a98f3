//! Questions about files and time. A file that may not be read is missing.

use std::time::Instant;

use md5::{Digest, Md5};
use texpara_syntax::FileKind;

use crate::reader::Reader;
use crate::{Date, File, Flow};

impl Reader<'_, '_> {
    pub(super) fn file_size(&mut self) -> Flow {
        let name = self.scan_file_name()?;
        let size = self.search(&name, |files, name| files.size(name))?;
        self.insert_text(&size.map(|size| size.to_string()).unwrap_or_default())
    }

    /// A file that texpara holds is as old as the job. So is the transcript, which macros date the job by.
    pub(super) fn file_date(&mut self) -> Flow {
        let (name, start) = (self.scan_file_name()?, self.job.date.stamp());
        if name.strip_suffix(".log") == Some(&self.job.name) {
            return self.insert_text(&start);
        }
        let file = self.find_file(&name, FileKind::Tex)?;
        self.insert_text(&file.map(|file| file.modified.map_or(start, stamp)).unwrap_or_default())
    }

    pub(super) fn file_dump(&mut self) -> Flow {
        let mut range = [0; 2];
        for (keyword, bound) in ["offset", "length"].into_iter().zip(&mut range) {
            if self.scan_keyword(keyword)? {
                *bound = self.scan_int_in(0..=i32::MAX, "a number of bytes")? as usize;
            }
        }
        self.insert_about_file(|file| hexadecimal(file.bytes.iter().skip(range[0]).take(range[1])))
    }

    pub(super) fn md5_sum(&mut self) -> Flow {
        if self.scan_keyword("file")? {
            return self.insert_about_file(|file| hexadecimal(&Md5::digest(&file.bytes)));
        }
        let text = self.scan_string()?;
        self.insert_text(&hexadecimal(&Md5::digest(self.state.dialect().bytes(&text))))
    }

    fn insert_about_file(&mut self, answer: impl FnOnce(&File) -> String) -> Flow {
        let file = self.scan_file()?;
        self.insert_text(&file.as_ref().map(answer).unwrap_or_default())
    }

    pub(super) fn creation_date(&mut self) -> Flow {
        self.insert_text(&self.job.date.stamp())
    }

    pub(super) fn reset_timer(&mut self) -> Flow {
        self.mouth.timer = Instant::now();
        Ok(())
    }
}

fn hexadecimal<'a>(bytes: impl IntoIterator<Item = &'a u8>) -> String {
    bytes.into_iter().map(|byte| format!("{byte:02X}")).collect()
}

impl Date {
    fn stamp(self) -> String {
        let Self { year, month, day, minutes, epoch } = self;
        epoch.map_or_else(
            || format!("D:{year:04}{month:02}{day:02}{:02}{:02}00Z", minutes / 60, minutes % 60),
            stamp,
        )
    }
}

/// Seconds since 1970, as a PDF writes a date.
fn stamp(epoch: i64) -> String {
    jiff::Timestamp::from_second(epoch).unwrap_or_default().strftime("D:%Y%m%d%H%M%SZ").to_string()
}

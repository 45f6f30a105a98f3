//! Any bytes as a PNG, JPEG or PDF figure.

#![no_main]

use libfuzzer_sys::fuzz_target;
use texpara_layout::ship::{Area, Item, Page, Selection};
use texpara_pdf::{ImageData, Images, Writer};

fuzz_target!(|bytes: &[u8]| {
    let Ok(picture) = Images::default().open("figure", ImageData::in_memory(bytes), &Selection::page(1))
    else {
        return;
    };
    let [width, height] = picture.extent.natural_size();
    let item = Item::Image(picture.into(), Area { width, height, ..Area::default() }, <_>::default());
    let mut writer = Writer::new(Default::default());
    writer.ship(Page { items: vec![item], ..Page::default() });
    writer.finish(&texpara_structure::Tree::new(), &Default::default(), true);
});

//! The primitives for pages, insertions and marks.

use texpara_layout::Order;

use super::marks::MarkKind;
use super::quantities::PageLength;

use crate::typesetter::pages::Pages;

macro_rules! page_length {
    ($length:expr) => {
        Property(|tex| tex.read_page_length($length), |tex, _| tex.assign_page_length($length))
    };
}

primitives! {
    "insert" => Execute(|tex| tex.begin_insert()),
    "vadjust" => Execute(|tex| tex.begin_adjust()),
    "vsplit" => MakeBox(|tex, purpose| tex.split_box(purpose)),
    "mark" => Execute(|tex| tex.append_mark(false)),
    "marks" => Execute(|tex| tex.append_mark(true)),
    "topmark" => Expand(|tex| tex.expand_mark(MarkKind::Top, false)),
    "topmarks" => Expand(|tex| tex.expand_mark(MarkKind::Top, true)),
    "firstmark" => Expand(|tex| tex.expand_mark(MarkKind::First, false)),
    "firstmarks" => Expand(|tex| tex.expand_mark(MarkKind::First, true)),
    "botmark" => Expand(|tex| tex.expand_mark(MarkKind::Bottom, false)),
    "botmarks" => Expand(|tex| tex.expand_mark(MarkKind::Bottom, true)),
    "splitfirstmark" => Expand(|tex| tex.expand_mark(MarkKind::SplitFirst, false)),
    "splitfirstmarks" => Expand(|tex| tex.expand_mark(MarkKind::SplitFirst, true)),
    "splitbotmark" => Expand(|tex| tex.expand_mark(MarkKind::SplitBottom, false)),
    "splitbotmarks" => Expand(|tex| tex.expand_mark(MarkKind::SplitBottom, true)),
    "pagegoal" => page_length!(PageLength::Goal),
    "pagetotal" => page_length!(PageLength::Total),
    "pagestretch" => page_length!(PageLength::Stretch(Order::Finite)),
    "pagefilstretch" => page_length!(PageLength::Stretch(Order::Fil)),
    "pagefillstretch" => page_length!(PageLength::Stretch(Order::Fill)),
    "pagefilllstretch" => page_length!(PageLength::Stretch(Order::Filll)),
    "pageshrink" => page_length!(PageLength::Shrink),
    "pagedepth" => page_length!(PageLength::Depth),
    "deadcycles" => Property(|tex| Ok(tex.stomach.pages.counts().0.into()), |tex, _| tex.assign_page_count(Pages::dead_cycles)),
    "insertpenalties" => Property(|tex| Ok(tex.stomach.pages.counts().1.into()), |tex, _| tex.assign_page_count(Pages::insert_penalties)),
    "pdfinsertht" PdfTeX => Expand(|tex| tex.insert_insertion_size()),
    "pagediscards" => Vertical(|tex| tex.append_page_discards()),
    "splitdiscards" => Vertical(|tex| tex.append_split_discards()),
}

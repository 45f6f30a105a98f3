//! texpara's own primitives, whose names all begin with `texpara@`. docs/own-primitives.md describes each.
//! Its own parameters are in `state::parameters`, with the same prefix.

use texpara_syntax::Severity;

use crate::reader::BodyEnd;

use crate::Edge;
use crate::state::{Side, Value};

primitives! {
    // Definitions and registers.
    "texpara@unicode@codes" => Perform(|tex| tex.follow_unicode()),

    // Fonts and hyphenation.
    "texpara@font@expand" => Execute(|tex| tex.allow_expansion()),
    "texpara@font@face" => Expand(|tex| tex.face_name()),
    "texpara@font@iffeature" => Test(|tex| tex.has_feature()),
    "texpara@hyphen@language" => Execute(|tex| tex.use_built_in_patterns()),

    // Pages.
    "texpara@box@migrate" => Execute(|tex| tex.migrate_from_box()),
    "texpara@box@insertions" => Query(|tex| tex.measure_insertions()),

    // Alignments.
    "texpara@align@tags" => Execute(|tex| tex.make_table()),
    "texpara@align@head" => Execute(|tex| tex.end_table_head()),
    "texpara@align@rowspan" => Execute(|tex| tex.span_rows()),
    "texpara@align@drop" => Execute(|tex| tex.drop_row()),

    // Shipping, tags and links.
    "texpara@tag@begin" => Execute(|tex| tex.begin_element()),
    "texpara@tag@end" => Execute(|tex| tex.end_element()),
    "texpara@tag@current" => Property(|tex| Ok(tex.stomach.element().into()), |tex, _| tex.move_to_element()),
    "texpara@tag@parent" => Query(|tex| tex.parent_element()),
    "texpara@tag@name" => Expand(|tex| tex.element_name()),
    "texpara@tag@set" => Execute(|tex| tex.set_property()),
    "texpara@tag@describe" => Execute(|tex| tex.describe_element()),
    "texpara@tag@language" => Execute(|tex| tex.set_language_of_text()),
    "texpara@tag@block" => Execute(|tex| tex.begin_vertical_element(true)),
    "texpara@tag@division" => Execute(|tex| tex.begin_vertical_element(false)),
    "texpara@tag@section" => Execute(|tex| tex.begin_section()),
    "texpara@tag@vertical" => Property(|tex| Ok(tex.stomach.vertical_element().into()), |tex, _| tex.move_vertical_list()),
    "texpara@tag@bind" => Execute(|tex| tex.bind_to_group()),
    "texpara@tag@leave" => Execute(|tex| tex.leave_element()),
    "texpara@tag@role" => Execute(|tex| tex.declare_role()),
    "texpara@tag@class" => Execute(|tex| tex.declare_class()),
    "texpara@tag@ifrole" => Test(|tex| tex.with_string(|tex, name| tex.stomach.vocabulary().has_role(name))),
    "texpara@tag@ifclass" => Test(|tex| tex.with_string(|tex, name| tex.stomach.vocabulary().class(name).is_some())),
    "texpara@document@info" => Execute(|tex| tex.set_info()),
    "texpara@link@target" => Execute(|tex| tex.name_place()),
    "texpara@link@new" => Execute(|tex| tex.new_link()),
    "texpara@link@last" => Query(|tex| Ok(tex.stomach.last_link().into())),
    "texpara@link@border" => Execute(|tex| tex.frame_link()),
    "texpara@link@bookmark" => Execute(|tex| tex.add_bookmark()),
    "texpara@keeps@files" => Query(|tex| Ok(i32::from(tex.job.keeps_files).into())),
    "texpara@page@note" => Expand(|tex| tex.note_page_number()),
    "texpara@page@number" => Expand(|tex| tex.recall_page_number()),
    "texpara@page@blank" => Horizontal(|tex| tex.leave_page_number_blank()),
    "texpara@page@label" => Execute(|tex| tex.label_page()),
    "texpara@page@turns" => Execute(|tex| tex.turn_pages()),
    "texpara@page@color" => Execute(|tex| tex.color_pages()),

    // Graphics and colour.
    "texpara@box@image" => Execute(|tex| tex.load_image()),
    "texpara@box@pages" => Query(|tex| Ok(tex.stomach.image_pages().into())),
    "texpara@box@transform" => Execute(|tex| tex.transform_box()),
    "texpara@box@clip" => Execute(|tex| tex.clip_box()),
    "texpara@box@path" => Execute(|tex| tex.draw_path()),
    "texpara@box@sine" => Expand(|tex| tex.insert_sine()),
    "texpara@color@convert" => Expand(|tex| tex.convert_color()),
    "texpara@color@blend" => Expand(|tex| tex.blend_colors()),

    // Files.
    "texpara@bib@input" => Expand(|tex| tex.input_bibliography()),
    "texpara@file@ifexists" => Test(|tex| Ok(tex.scan_file()?.is_some())),

    // Lists of tokens, and the built-in expl3.
    "texpara@tokens@count" => Expand(|tex| tex.count_items()),
    "texpara@tokens@find" => Expand(|tex| tex.find_item()),
    "texpara@tokens@item" => Produce(|tex| tex.pick_item()),
    "texpara@tokens@range" => Produce(|tex| tex.pick_range()),
    "texpara@tokens@reverse" => Produce(|tex| tex.reverse_items()),
    "texpara@tokens@trim" => Produce(|tex| tex.trim_text()),
    "texpara@tokens@characters" => Produce(|tex| tex.list_characters()),
    "texpara@tokens@split" => Produce(|tex| tex.split_text()),
    "texpara@tokens@join" => Produce(|tex| tex.join_items()),
    "texpara@tokens@commas" => Produce(|tex| tex.read_comma_list()),
    "texpara@tokens@clist" => Produce(|tex| tex.write_comma_list()),
    "texpara@tokens@map" => Expand(|tex| tex.map_items()),
    "texpara@tokens@keys" => Expand(|tex| tex.map_keys()),
    "texpara@tokens@expand" => Produce(|tex| tex.expand_author_text()),
    "texpara@tokens@case" => Produce(|tex| tex.change_case_of_text()),
    "texpara@expl@args" => Expand(|tex| tex.expand_arguments(false)),
    "texpara@expl@unbraced" => Expand(|tex| tex.expand_arguments(true)),
    "texpara@expl@variant" => Perform(|tex| tex.generate_variant()),
    "texpara@expl@boolean" => Expand(|tex| tex.evaluate_boolean()),
    "texpara@expl@chain" => Expand(|tex| tex.evaluate_chain()),
    "texpara@expl@error" => Expand(|tex| tex.report_while_expanding()),
    "texpara@fp@evaluate" => Expand(|tex| tex.evaluate_decimal()),

    // The paragraph layer, the hooks of commands, and the galley.
    "texpara@para@withdraw" => Execute(|tex| tex.withdraw_paragraph()),
    "texpara@para@reopen" => Execute(|tex| tex.reopen_paragraph()),
    "texpara@para@break" => Execute(|tex| tex.end_paragraph_keeping_glue()),
    "texpara@para@openunit" => Execute(|tex| tex.open_unit()),
    "texpara@para@closeunit" => Execute(|tex| tex.close_unit()),
    "texpara@para@opentag" => Execute(|tex| tex.open_text()),
    "texpara@macro@arity" => Query(|tex| tex.macro_arity()),
    "texpara@macro@count" => Query(|tex| tex.count_in_macro()),
    "texpara@macro@prefix" => Assign(|tex, scope| tex.extend_macro(BodyEnd::Front, scope)),
    "texpara@macro@suffix" => Assign(|tex, scope| tex.extend_macro(BodyEnd::Back, scope)),
    "texpara@macro@before" => Perform(|tex| tex.watch_macro(Side::Before)),
    "texpara@macro@after" => Perform(|tex| tex.watch_macro(Side::After)),
    "texpara@macro@await" => Perform(|tex| tex.await_command()),
    "texpara@nest@depth" => Query(|tex| Ok(Value::Int(tex.vertical_depth()))),

    // Formulas.
    "texpara@math@degree" => Math(|tex| tex.scan_degree()),
    "texpara@math@textfences" => Math(|tex| tex.use_text_fences()),
    "texpara@math@not" => Math(|tex| tex.scan_negation()),
    "texpara@math@class" => Query(|tex| tex.math_class()),
    "texpara@math@layout" => Execute(|tex| tex.set_display_layout()),
    "texpara@math@row" => Execute(|tex| tex.note_display_row()),

    // Diagnostics and the paragraph trace.
    "texpara@report@error" => Perform(|tex| tex.report_from_format(Severity::Error)),
    "texpara@report@expandable" => Expand(|tex| tex.report_from_format(Severity::Error)),
    "texpara@report@warning" => Perform(|tex| tex.report_from_format(Severity::Warning)),
    "texpara@report@fatal" => Perform(|tex| tex.stop_from_format()),
    "texpara@report@position" => Query(|tex| Ok(Value::Int(tex.mouth.current.at.0 as i32))),
    "texpara@report@at" => Perform(|tex| tex.place_next_report()),
    "texpara@report@label" => Perform(|tex| tex.label_next_report()),
    "texpara@report@undefined" => Perform(|tex| tex.explain_undefined_name()),
    "texpara@report@note" => Perform(|tex| tex.note_for_undefined_names()),
    "texpara@report@nearest" => Expand(|tex| tex.insert_nearest_name()),
    "texpara@trace@start" => Execute(|tex| tex.trace_by_format(Edge::Start)),
    "texpara@trace@end" => Execute(|tex| tex.trace_by_format(Edge::End)),
    "texpara@trace@hook" => Execute(|tex| tex.trace_hook_code()),
    "texpara@iftracing" => Test(|tex| Ok(tex.job.trace)),

    // Passes.
    "texpara@checkpoint" => Execute(|tex| tex.save_checkpoint()),
}

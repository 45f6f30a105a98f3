//! Type 1 fonts and virtual fonts.

use super::fix_word;

/// A step of a virtual character. Lengths are in thousandths of the size.
#[derive(Clone, Copy)]
pub enum PacketStep {
    Font(u8),
    Character(u8),
    Right(i32),
    Down(i32),
    /// Its height and width.
    Rule(i32, i32),
    Push,
    Pop,
}

/// A `.vf` file over fonts that are given by their names, and their sizes in thousandths of its own.
pub fn virtual_font(fonts: &[(&str, i32)], characters: &[(u8, &[PacketStep])]) -> Vec<u8> {
    let mut file = [&[247, 202, 0][..], &[0; 4], &fix_word(10_000)].concat();
    for (number, &(name, size)) in (0..).zip(fonts) {
        let (size, design_size) = (fix_word(size), fix_word(10_000));
        file.extend(
            [&[243, number][..], &[0; 4], &size, &design_size, &[0, name.len() as u8], name.as_bytes()]
                .concat(),
        );
    }
    let bytes = |operation: &PacketStep| match *operation {
        PacketStep::Font(number) => vec![171 + number],
        PacketStep::Character(code) => vec![128, code],
        PacketStep::Right(length) => [&[146][..], &fix_word(length)].concat(),
        PacketStep::Down(length) => [&[160][..], &fix_word(length)].concat(),
        PacketStep::Rule(height, width) => [&[132][..], &fix_word(height), &fix_word(width)].concat(),
        PacketStep::Push => vec![141],
        PacketStep::Pop => vec![142],
    };
    for &(code, operations) in characters {
        let packet: Vec<u8> = operations.iter().flat_map(bytes).collect();
        file.extend([packet.len() as u8, code, 0, 0, 0].into_iter().chain(packet));
    }
    [file, vec![248]].concat()
}

/// A `.pfb` file in the standard encoding, from subroutines and named glyphs. Those are written as in Adobe's
/// book, such as `0 500 hsbw 100 hlineto endchar`.
pub fn type1_font(subroutines: &[&str], glyphs: &[(&str, &str)]) -> Vec<u8> {
    let entry = |head: String, program: &str, tail: &str| {
        let charstring = encrypt(&assemble(program), 4330);
        [format!("{head} {} RD ", charstring.len()).as_bytes(), &charstring, tail.as_bytes()].concat()
    };
    let mut private =
        b"dup /Private 8 dict dup begin /BlueValues [-20 0 450 470] def /Subrs 9 array\n".to_vec();
    private.extend(
        (0..).zip(subroutines).flat_map(|(at, program)| entry(format!("dup {at}"), program, " NP\n")),
    );
    private.extend(b"ND 2 index /CharStrings 9 dict dup begin\n");
    private.extend(glyphs.iter().flat_map(|(name, program)| entry(format!("/{name}"), program, " ND\n")));
    private.extend(b"end end readonly put mark currentfile closefile\n");
    let clear = b"%!PS-AdobeFont-1.0: Specimen\n/FontName /Specimen def /FontBBox {0 -200 1000 800} def\n\
        /FontMatrix [0.001 0 0 0.001 0 0] def /Encoding StandardEncoding def currentfile eexec\n";
    let segment =
        |kind: u8, bytes: &[u8]| [&[0x80, kind][..], &(bytes.len() as u32).to_le_bytes(), bytes].concat();
    [segment(1, clear), segment(2, &encrypt(&private, 55665)), vec![0x80, 3]].concat()
}

fn assemble(program: &str) -> Vec<u8> {
    const OPERATORS: &str = "- hstem - vstem vmoveto rlineto hlineto vlineto rrcurveto closepath callsubr return \
        - hsbw endchar - - - - - - rmoveto hmoveto";
    const ESCAPED: &str = "- - - - - - seac - - - - - div - - - callothersubr pop";
    let number = |names: &str, word: &str| names.split(' ').position(|name| name == word).map(|at| at as u8);
    let bytes = |word: &str| match word.parse::<i32>() {
        Ok(number) => [&[255][..], &number.to_be_bytes()].concat(),
        Err(_) => number(OPERATORS, word)
            .map_or_else(|| vec![12, number(ESCAPED, word).unwrap_or(33)], |own| vec![own]),
    };
    program.split_whitespace().flat_map(bytes).collect()
}

fn encrypt(plain: &[u8], mut key: u16) -> Vec<u8> {
    let encrypted = [0; 4].iter().chain(plain).map(|&byte| {
        let cipher = byte ^ (key >> 8) as u8;
        key = key.wrapping_add(cipher.into()).wrapping_mul(52845).wrapping_add(22719);
        cipher
    });
    encrypted.collect()
}

//! As much of PostScript's syntax as font programs and encodings need.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum PostScriptToken<'a> {
    /// A name after a slash.
    Literal(&'a [u8]),
    /// A number, an operator, or a bracket or brace.
    Word(&'a [u8]),
    /// What is between parentheses, with its escapes as they are.
    String(&'a [u8]),
}

#[derive(Clone, Copy)]
pub(super) struct Scanner<'a>(pub &'a [u8]);

impl<'a> Iterator for Scanner<'a> {
    type Item = PostScriptToken<'a>;

    fn next(&mut self) -> Option<PostScriptToken<'a>> {
        self.0 = self.0.trim_ascii_start();
        while self.0.first() == Some(&b'%') {
            self.take_until(0, |byte| matches!(byte, b'\n' | b'\r'));
            self.0 = self.0.trim_ascii_start();
        }
        let ends_word = |byte: u8| byte.is_ascii_whitespace() || b"/[]{}()%".contains(&byte);
        Some(match *self.0.first()? {
            b'/' => PostScriptToken::Literal(&self.take_until(1, ends_word)[1..]),
            b'(' => PostScriptToken::String(self.string()),
            first if ends_word(first) => PostScriptToken::Word(self.take_until(1, |_| true)),
            _ => PostScriptToken::Word(self.take_until(1, ends_word)),
        })
    }
}

impl<'a> Scanner<'a> {
    /// Takes `least` bytes, and then all before the first that `ends`.
    fn take_until(&mut self, least: usize, mut ends: impl FnMut(u8) -> bool) -> &'a [u8] {
        let length = least + self.0[least..].iter().take_while(|&&byte| !ends(byte)).count();
        self.0.split_off(..length).unwrap_or_default()
    }

    fn string(&mut self) -> &'a [u8] {
        let (mut depth, mut is_escaped) = (1, false);
        let text = self.take_until(1, |byte| {
            match byte {
                _ if std::mem::take(&mut is_escaped) => {}
                b'\\' => is_escaped = true,
                b'(' => depth += 1,
                b')' => depth -= 1,
                _ => {}
            }
            depth == 0
        });
        self.0.split_off_first();
        &text[1..]
    }

    /// Takes a number, if one comes next.
    pub fn number(&mut self) -> Option<f64> {
        let mut ahead = *self;
        let PostScriptToken::Word(word) = ahead.next()? else { return None };
        let word = str::from_utf8(word).ok().filter(|word| !word.starts_with(char::is_alphabetic))?;
        let number = match word.split_once('#') {
            Some((radix, digits)) => {
                u32::from_str_radix(digits, radix.parse().ok().filter(|radix| (2..=36).contains(radix))?)
                    .ok()?
                    .into()
            }
            None => word.parse().ok().filter(|number: &f64| number.is_finite())?,
        };
        *self = ahead;
        Some(number)
    }

    /// Takes the numbers that come next, in brackets or braces or not.
    pub fn numbers(&mut self) -> Vec<f64> {
        self.0 = self.0.trim_ascii_start();
        self.0 = self.0.strip_prefix(b"[").or(self.0.strip_prefix(b"{")).unwrap_or(self.0);
        std::iter::from_fn(|| self.number()).collect()
    }

    /// Takes a length, the operator that reads so many bytes, and those bytes.
    pub fn binary(&mut self) -> Option<&'a [u8]> {
        let mut ahead = *self;
        let length = ahead.number()? as usize;
        ahead.next().filter(|operator| matches!(operator, PostScriptToken::Word(word) if word.len() > 1))?;
        let bytes = &ahead.0.split_off(..length.checked_add(1)?)?[1..];
        *self = ahead;
        Some(bytes)
    }

    /// Takes glyph names up to a closing bracket.
    pub fn names(&mut self) -> Option<Vec<String>> {
        let mut names = Vec::new();
        loop {
            match self.next()? {
                PostScriptToken::Literal(name) if names.len() < 256 => {
                    names.push(String::from_utf8_lossy(name).into_owned())
                }
                PostScriptToken::Word(b"]") => return Some(names),
                _ => return None,
            }
        }
    }
}

/// The glyph names of an encoding file.
pub(crate) fn encoding_vector(file: &[u8]) -> Option<Vec<String>> {
    let mut scanner = Scanner(file);
    scanner.find(|&lexeme| lexeme == PostScriptToken::Word(b"["))?;
    scanner.names()
}

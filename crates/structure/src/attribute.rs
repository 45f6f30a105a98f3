//! The attributes of a class, and their notation, which is that of a PDF dictionary.

/// One entry of a class's dictionary, such as `/TextAlign /Center`.
#[derive(Clone, Debug, PartialEq)]
pub struct Attribute {
    pub key: Box<str>,
    pub value: AttributeValue,
}

#[derive(Clone, Debug, PartialEq)]
pub enum AttributeValue {
    Name(Box<str>),
    Number(f32),
    Text(Box<str>),
    Array(Vec<AttributeValue>),
}

/// Reads pairs of a name and a value, one of which must give the owner.
pub(crate) fn parse_attributes(mut source: &str) -> Option<Vec<Attribute>> {
    let mut attributes = Vec::new();
    while !source.trim().is_empty() {
        let AttributeValue::Name(key) = parse_value(&mut source, false)? else { return None };
        attributes.push(Attribute { key, value: parse_value(&mut source, true)? });
    }
    attributes.iter().any(|attribute| &*attribute.key == "O").then_some(attributes)
}

fn parse_value(source: &mut &str, allow_array: bool) -> Option<AttributeValue> {
    let text = source.trim_start();
    if let Some(rest) = text.strip_prefix('(') {
        let (string, rest) = rest.split_once(')')?;
        *source = rest;
        return Some(AttributeValue::Text(string.into()));
    }
    if let Some(rest) = text.strip_prefix('[').filter(|_| allow_array) {
        let (mut inside, rest) = rest.split_once(']')?;
        *source = rest;
        let mut values = Vec::new();
        while !inside.trim().is_empty() {
            values.push(parse_value(&mut inside, false)?);
        }
        return Some(AttributeValue::Array(values));
    }
    let body = text.strip_prefix('/').unwrap_or(text);
    let (word, rest) = body.split_at(body.find(|c: char| " /[(".contains(c)).unwrap_or(body.len()));
    *source = rest;
    if text.starts_with('/') {
        (!word.is_empty()).then(|| AttributeValue::Name(word.into()))
    } else {
        word.parse().ok().filter(|number: &f32| number.is_finite()).map(AttributeValue::Number)
    }
}

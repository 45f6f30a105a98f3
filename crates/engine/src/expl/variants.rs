//! Functions that come into being when their names are first read: the variants of built-in functions,
//! `\exp_args:N...` and `\tex_...:D`. A module is built in if the format has defined `\expl@module@<module>`.

use texpara_syntax::{Name, NameKind, Token};

use crate::engine::{Engine, Flow};
use crate::primitives::{self, Primitive};
use crate::state::{Command, Macro, Meaning, Prefixes, Scope};

/// The letters that a variant may have for `n`.
const EXPANSIONS: &str = "Vvofex";

impl Engine<'_> {
    /// Gives an undefined name its meaning, if it names such a function.
    #[inline]
    pub(crate) fn supply_function(&mut self, name: Name) -> bool {
        let spelling = self.names.spelling(name);
        may_name_function(spelling) && self.supply_spelt(&String::from(spelling))
    }

    #[cold]
    pub(crate) fn supply_spelt(&mut self, spelling: &str) -> bool {
        let Some(meaning) = self.supplied_meaning(spelling) else { return false };
        let name = self.names.intern(NameKind::Word, spelling);
        self.state.define(name, meaning, Scope::Global);
        true
    }

    /// Whether an unknown command is to be explained as a function that the built-in expl3 lacks.
    pub(crate) fn looks_like_function(&self, spelling: &str) -> bool {
        spelling.contains('_') && spelling.contains(':') && self.defined("expl@module@cs").is_some()
    }

    /// `\expl@variant\variant\base`. A variant that exists is passed over.
    pub(crate) fn generate_variant(&mut self) -> Flow {
        let (variant, base) = (self.scan_name()?, self.scan_name()?);
        if !matches!(
            self.state.meanings.command(variant),
            Command::Undefined | Command::Primitive(Primitive::Relax)
        ) {
            return Ok(());
        }
        let [wanted, given] = [variant, base].map(|name| signature(self.names.spelling(name)).to_owned());
        let is_fit = |(new, old): (char, char)| {
            new == old
                || ("Nn".contains(old) && (new == 'c' || "Nn".contains(new) || EXPANSIONS.contains(new)))
        };
        if wanted.len() == given.len() && wanted.chars().zip(given.chars()).all(is_fit) {
            let meaning = self.variant(base, &wanted);
            self.state.define(variant, meaning, Scope::Global);
        } else {
            let message =
                format!("Variant form '{wanted}' invalid for base form '\\{}'", self.names.spelling(base));
            self.error(message, "a variant has `c` for an `N`, or one of `V v o f e x` for an `n`");
        }
        Ok(())
    }

    fn supplied_meaning(&mut self, spelling: &str) -> Option<Meaning> {
        let (stem, letters) = spelling.rsplit_once(':')?;
        let module = stem.split('_').next()?;
        self.defined(&format!("expl@module@{module}"))?;
        let is_signature =
            !letters.is_empty() && letters.chars().all(|c| "NncpTF".contains(c) || EXPANSIONS.contains(c));
        match stem {
            "exp_args" if is_signature => Some(self.expander(Primitive::ExplArgs, letters, None, false)),
            "exp_last_unbraced" if is_signature => {
                Some(self.expander(Primitive::ExplUnbraced, letters, None, false))
            }
            _ if module == "tex" && letters == "D" => {
                primitives::named(stem.strip_prefix("tex_")?).map(Meaning::from)
            }
            _ => self.base_of(stem, letters).map(|base| self.variant(base, letters)),
        }
    }

    fn defined(&self, spelling: &str) -> Option<Name> {
        self.names.find(NameKind::Word, spelling).filter(|name| {
            let command = self.state.meanings.command(*name);
            command != Command::Undefined && !command.is_relax()
        })
    }

    /// The function that this would be a variant of. One that already takes the argument by name is preferred.
    fn base_of(&self, stem: &str, letters: &str) -> Option<Name> {
        let braced = letters.replace(|letter| EXPANSIONS.contains(letter), "n");
        let candidates = [letters.replace('c', "N"), braced.clone(), braced.replace('c', "N")];
        let mut others = candidates.into_iter().filter(|candidate| candidate != letters);
        others.find_map(|candidate| self.defined(&format!("{stem}:{candidate}")))
    }

    /// A macro that expands the arguments in which `letters` differ from the signature of `base`, and calls it.
    fn variant(&mut self, base: Name, letters: &str) -> Meaning {
        let given = signature(self.names.spelling(base));
        let pairs: Vec<_> = letters.chars().zip(given.chars()).collect();
        let changed = pairs.iter().rposition(|(new, old)| new != old).map_or(0, |last| last + 1);
        let passed = |&(new, old): &(char, char)| if new == old && !"Np".contains(new) { 'n' } else { new };
        let letters: String = ['N'].into_iter().chain(pairs[..changed].iter().map(passed)).collect();
        let is_protected = match self.state.meanings.command(base) {
            Command::Macro(call) => call.is_protected(),
            command => !command.expands(),
        };
        self.expander(Primitive::ExplArgs, &letters, Some(base), is_protected)
    }

    /// A macro for `primitive{letters}base`.
    fn expander(
        &mut self,
        primitive: Primitive,
        letters: &str,
        base: Option<Name>,
        is_protected: bool,
    ) -> Meaning {
        let head = [Token::named(self.names.intern(NameKind::Word, primitive.name())), Token::BEGIN_GROUP];
        let text = head.into_iter().chain(letters.chars().map(Token::other)).chain([Token::END_GROUP]);
        let call = Macro::default().with(Prefixes {
            long: true,
            protected: is_protected || letters.contains('x'),
            ..Prefixes::NONE
        });
        Meaning { command: Command::Macro(call), text: text.chain(base.map(Token::named)).collect() }
    }
}

fn signature(spelling: &str) -> &str {
    spelling.rsplit_once(':').map_or("", |(_, letters)| letters)
}

#[inline]
pub(crate) fn may_name_function(spelling: &str) -> bool {
    spelling.contains(':') && !spelling.contains('@')
}

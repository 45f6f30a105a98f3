//! Functions that come into being when their names are first read: variants of built-in functions, and three
//! families whose stems the format gives in `\texpara@expl@stems`. Those are the functions that expand arguments,
//! those that also unbrace the last, and the other names of primitives.
//!
//! A module is built in if the format has defined `\expl@module@<module>`.

use texpara_syntax::{Name, NameKind, Token};

use crate::Flow;
use crate::primitives::Primitive;
use crate::reader::Reader;
use crate::state::{Command, Macro, Meaning, Prefixes, Scope, Toks};

/// The letters that a variant may have for `n`.
const EXPANSIONS: &str = "Vvofex";

impl Reader<'_, '_> {
    /// Gives an undefined name its meaning, if it names such a function.
    #[inline]
    pub(crate) fn supply_function(&mut self, name: Name) -> bool {
        let spelling = self.state.names().spelling(name);
        self.may_name_function(spelling) && self.supply_spelt(&String::from(spelling))
    }

    #[inline]
    pub(crate) fn may_name_function(&self, spelling: &str) -> bool {
        !self.state.tokens(Toks::ExplStems).is_empty() && spelling.contains(':') && !spelling.contains('@')
    }

    #[cold]
    pub(crate) fn supply_spelt(&mut self, spelling: &str) -> bool {
        let Some(meaning) = self.supplied_meaning(spelling) else { return false };
        let name = self.state.intern(NameKind::Word, spelling);
        self.state.define(name, meaning, Scope::Global);
        true
    }

    /// Whether an unknown command is to be explained as a function that the built-in expl3 lacks.
    pub(crate) fn looks_like_function(&self, spelling: &str) -> bool {
        spelling.contains('_') && self.may_name_function(spelling)
    }

    /// `\texpara@expl@variant\variant\base`. A variant that exists is passed over.
    pub(crate) fn generate_variant(&mut self) -> Flow {
        let (variant, base) = (self.scan_name()?, self.scan_name()?);
        if !matches!(
            self.state.command_of(variant),
            Command::Undefined | Command::Primitive(Primitive::RELAX)
        ) {
            return Ok(());
        }
        let [wanted, given] =
            [variant, base].map(|name| signature(self.state.names().spelling(name)).to_owned());
        let is_fit = |(new, old): (char, char)| {
            new == old
                || ("Nn".contains(old) && (new == 'c' || "Nn".contains(new) || EXPANSIONS.contains(new)))
        };
        if wanted.len() == given.len() && wanted.chars().zip(given.chars()).all(is_fit) {
            let meaning = self.variant(base, &wanted);
            self.state.define(variant, meaning, Scope::Global);
        } else {
            let message = format!(
                "Variant form '{wanted}' invalid for base form '\\{}'",
                self.state.names().spelling(base)
            );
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
        let stems = self.state.parameter_text(Toks::ExplStems);
        let [braced, unbraced, of_primitives] = stems.split(',').collect::<Vec<_>>()[..] else { return None };
        match stem {
            _ if is_signature && stem == braced => {
                Some(self.expander(Primitive::EXPL_ARGS, letters, None, false))
            }
            _ if is_signature && stem == unbraced => {
                Some(self.expander(Primitive::EXPL_UNBRACED, letters, None, false))
            }
            _ if letters == "D"
                && let Some(name) = stem.strip_prefix(of_primitives) =>
            {
                crate::primitives::named(name, self.state.dialect()).map(Meaning::from)
            }
            _ => self.base_of(stem, letters).map(|base| self.variant(base, letters)),
        }
    }

    fn defined(&self, spelling: &str) -> Option<Name> {
        self.state.names().find(NameKind::Word, spelling).filter(|name| {
            let command = self.state.command_of(*name);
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
        let given = signature(self.state.names().spelling(base));
        let pairs: Vec<_> = letters.chars().zip(given.chars()).collect();
        let changed = pairs.iter().rposition(|(new, old)| new != old).map_or(0, |last| last + 1);
        let passed = |&(new, old): &(char, char)| if new == old && !"Np".contains(new) { 'n' } else { new };
        let letters: String = ['N'].into_iter().chain(pairs[..changed].iter().map(passed)).collect();
        let is_protected = match self.state.command_of(base) {
            Command::Macro(call) => call.is_protected(),
            command => !command.expands(),
        };
        self.expander(Primitive::EXPL_ARGS, &letters, Some(base), is_protected)
    }

    /// A macro for `primitive{letters}base`.
    fn expander(
        &mut self,
        primitive: Primitive,
        letters: &str,
        base: Option<Name>,
        is_protected: bool,
    ) -> Meaning {
        let head = [Token::named(self.state.intern(NameKind::Word, primitive.name())), Token::BEGIN_GROUP];
        let text = head.into_iter().chain(letters.chars().map(Token::other)).chain([Token::END_GROUP]);
        let call = Macro::default().with(Prefixes {
            long: true,
            protected: is_protected || letters.contains('x'),
            ..Prefixes::NONE
        });
        self.state.new_macro(call, text.chain(base.map(Token::named)))
    }
}

fn signature(spelling: &str) -> &str {
    spelling.rsplit_once(':').map_or("", |(_, letters)| letters)
}

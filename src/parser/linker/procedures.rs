//! Binds procedures to those of the other files, and of Draco's library.

use super::Linker;
use super::adapters::conflict;
use crate::buffer::link;
use crate::parser::library::{self, Flavour};
use crate::source::{Diagnostic, quoted};
use rustc_hash::FxHashMap;

impl Linker<'_> {
    pub(super) fn join_procedures(&mut self) {
        let wanted = link::wanted(&self.unit);
        if wanted.is_empty() && self.symbols.procedures.last().is_none_or(|symbol| symbol.object == 0) {
            return;
        }
        let (definitions, mut pairs) = (self.definitions(), Vec::new());
        for declared in wanted {
            let (name, own) = (self.name_of(declared), self.symbols.procedures[declared]);
            let (Some(&defined), Some(place)) = (definitions.get(name), own.place) else { continue };
            let other = self.symbols.procedures[defined];
            // Until a file defines its own namesake of a built-in procedure, it means the built-in one.
            let Some(other_place) = other.place.filter(|_| !own.is_built_in || own.object != other.object)
            else {
                continue;
            };
            let Some(why) =
                conflict(&self.unit.procedures[declared].signature, &self.unit.procedures[defined].signature)
            else {
                pairs.push((declared, defined));
                continue;
            };
            let message = format!(
                "{} in {} does not match its definition in {}: {why}",
                quoted(name),
                self.file_of(place),
                self.file_of(other_place)
            );
            self.report.push(Diagnostic::error(place, message).note(other_place, "it is defined here"));
            self.symbols.procedures[declared].place = None;
        }
        self.redirect(&pairs);
    }

    /// By name. One that is defined twice is reported.
    fn definitions(&mut self) -> FxHashMap<String, usize> {
        let mut definitions = FxHashMap::default();
        for (number, symbol) in self.symbols.procedures.iter().enumerate() {
            let Some(place) = symbol.place.filter(|_| !self.unit.procedures[number].code.is_empty()) else {
                continue;
            };
            let first = self.symbols.procedures
                [*definitions.entry(self.name_of(number).to_owned()).or_insert(number)];
            let Some(first_place) = first.place.filter(|_| first.object != symbol.object) else { continue };
            if !(symbol.is_included
                && self.source.locate(first_place.start) == self.source.locate(place.start))
            {
                let message = format!(
                    "{} is defined in both {} and {}",
                    quoted(self.name_of(number)),
                    self.file_of(first_place),
                    self.file_of(place)
                );
                let help = "a procedure's name reaches the whole program, so rename one".to_owned();
                self.report.push(
                    Diagnostic::error(place, message).note(first_place, "the other is here").help(help),
                );
            }
        }
        definitions
    }

    pub(super) fn take_from_library(&mut self) {
        let wanted = link::wanted(&self.unit);
        let Some(library) =
            library::holding(Flavour::of(self.source), wanted.iter().map(|&number| self.name_of(number)))
        else {
            return;
        };
        let mut pairs = Vec::new();
        for (declared, defined) in link::import(&mut self.unit, library, &wanted) {
            let why =
                conflict(&self.unit.procedures[declared].signature, &self.unit.procedures[defined].signature);
            match (self.symbols.procedures[declared].place, why) {
                // The parser calls the library without declaring it.
                (None, _) => {
                    self.unit.procedures[declared].signature =
                        self.unit.procedures[defined].signature.clone();
                    pairs.push((declared, defined));
                }
                (_, None) => pairs.push((declared, defined)),
                (Some(place), Some(why)) => {
                    let message = format!(
                        "{} is in the library, but with other parameters or another result: {why}",
                        quoted(self.name_of(declared))
                    );
                    self.report.push(Diagnostic::error(place, message));
                    self.symbols.procedures[declared].place = None;
                }
            }
        }
        self.redirect(&pairs);
    }
}

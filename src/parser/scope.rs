//! The scope stack: what each name means at this point of the text.

use crate::scanner::Symbol;
use crate::source::Span;

pub struct Declaration<Meaning> {
    pub name: Span,
    pub meaning: Meaning,
    pub is_used: bool,
    symbol: Symbol,
    /// What the symbol stood for before.
    hides: Option<u32>,
}

pub struct Scopes<Meaning> {
    declarations: Vec<Declaration<Meaning>>,
    /// For each symbol, its innermost declaration.
    visible: Vec<Option<u32>>,
}

/// The height of the stack when a scope was opened.
#[derive(Clone, Copy, PartialEq)]
pub struct Scope(usize);

impl Scope {
    pub const OUTERMOST: Scope = Scope(0);
}

impl<Meaning> Scopes<Meaning> {
    pub fn new() -> Self {
        Scopes { declarations: Vec::new(), visible: Vec::new() }
    }

    pub fn open(&self) -> Scope {
        Scope(self.declarations.len())
    }

    pub fn close(&mut self, scope: Scope) {
        for declaration in self.declarations.drain(scope.0..).rev() {
            self.visible[declaration.symbol.index()] = declaration.hides;
        }
    }

    /// The declaration of a symbol, if it was made since `scope` was opened.
    pub fn find_since(&mut self, symbol: Symbol, scope: Scope) -> Option<&mut Declaration<Meaning>> {
        let index = (*self.visible.get(symbol.index())?)? as usize;
        (index >= scope.0).then(|| &mut self.declarations[index])
    }

    /// Where a symbol's innermost declaration is.
    pub fn place_of(&self, symbol: Symbol) -> Option<Span> {
        Some(self.declarations[(*self.visible.get(symbol.index())?)? as usize].name)
    }

    /// Everything declared since `scope` was opened.
    pub fn since(&self, scope: Scope) -> &[Declaration<Meaning>] {
        &self.declarations[scope.0..]
    }

    pub fn declare(&mut self, symbol: Symbol, name: Span, meaning: Meaning) {
        if self.visible.len() <= symbol.index() {
            self.visible.resize(symbol.index() + 1, None);
        }
        let hides = self.visible[symbol.index()].replace(self.declarations.len() as u32);
        self.declarations.push(Declaration { name, meaning, is_used: false, symbol, hides });
    }

    #[inline]
    pub fn find(&mut self, symbol: Symbol) -> Option<&mut Declaration<Meaning>> {
        let index = (*self.visible.get(symbol.index())?)?;
        Some(&mut self.declarations[index as usize])
    }
}
